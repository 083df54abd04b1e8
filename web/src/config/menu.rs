//! Shows the name of the selected configuration, which is a menu if there are several.

use yew::prelude::*;

use crate::widgets::{Icon, Menu, after_confirming};
use crate::workspace::{ConfigFile, Edit, Workspace};

fn label(workspace: &Workspace, config: &ConfigFile) -> String {
    let module = workspace.module_of(config);
    let stem = workspace.stem_of(config);
    if workspace.inline_text(config).is_some() {
        format!("The CONFIG section of {}", module.file_name())
    } else if stem.starts_with(&module.name) {
        format!("{stem}.cfg")
    } else {
        format!("{stem}.cfg, for {}", module.file_name())
    }
}

pub(crate) fn config_menu(workspace: &Workspace, on_edit: &Callback<Edit>) -> Html {
    let configs = workspace.configs();
    if let [only] = configs {
        return html!(<h2>{ label(workspace, only) }</h2>);
    }
    // A saved spec lists the selected one first, so only the labels give a lasting order.
    let mut entries: Vec<_> =
        configs.iter().map(|config| label(workspace, config)).zip(0..).collect();
    entries.sort();
    let (labels, indices): (Vec<String>, Vec<usize>) = entries.into_iter().unzip();
    let is_selected = |&index: &usize| configs[index].document.id == workspace.config().id;
    let selected = indices.iter().position(is_selected).unwrap_or(0);
    let on_select = on_edit.reform(move |entry: usize| Edit::SelectConfig(indices[entry]));

    let question = format!("Remove {} and its text?", workspace.config_name());
    let remove = after_confirming(question, on_edit.reform(|()| Edit::RemoveConfig));
    html! {
        <>
            <Menu label="Selected configuration" {labels} {selected} {on_select} />
            if !workspace.config().is_read_only {
                { Icon::Bin.button("Remove this configuration", remove) }
            }
        </>
    }
}
