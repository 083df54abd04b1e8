//! Shows the configuration as a form. The text stays the only truth: the form reads it and rewrites
//! it.

use std::rc::Rc;

use interleave_api::{Name, NameKind};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Config;
use crate::widgets;

/// The button that opens the form refers to it by this id.
pub(crate) const FORM_ID: &str = "model";

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) text: AttrValue,
    /// These are the global names of the main module.
    pub(crate) names: Rc<[Name]>,
    /// The form shows each name that the Toolbox has generated as the text that it stands for.
    pub(crate) generated_names: Vec<(String, String)>,
    pub(crate) on_change: Callback<String>,
}

#[component]
pub(crate) fn ConfigForm(Props { text, names, generated_names, on_change }: &Props) -> Html {
    let is_open = use_state_eq(|| false);
    // The constant being typed. Its text reaches the configuration only while it is a whole value.
    let typing = use_state(|| None::<(String, String)>);
    let config = Config::new(text);
    let own = |kind| {
        names
            .iter()
            .filter(move |it| it.kind == kind && it.place.is_some() && !it.name.contains('!'))
    };
    let definition = |name: &str| {
        generated_names
            .iter()
            .find(|(generated, _)| generated == name)
            .map(|(_, text)| text.as_str())
    };
    let comment = |name: &str| {
        let name = definition(name).unwrap_or(name);
        names.iter().find(|it| it.name == name).map(|it| it.comment.clone())
    };

    let values = config.constants();
    let constant = |name: &str| {
        let written = values.iter().find(|(set, _)| *set == name).map_or("", |(_, value)| value);
        // Such a value may use the module's definitions, which a configuration's own values cannot.
        if let Some(value) = written.strip_prefix("<-").and_then(|target| definition(target.trim()))
        {
            return html! {
                <label class="field constant" key={name}>
                    <code>{ name }</code>
                    <input value={value.to_owned()} readonly=true />
                    <small>{ "change it in MC.tla" }</small>
                </label>
            };
        }
        let typed =
            typing.as_ref().filter(|(typed, _)| typed == name).map(|(_, value)| value.as_str());
        let is_invalid =
            typed.is_some_and(|typed| !typed.trim().is_empty() && !Config::is_value(typed));
        let text = text.clone();
        let on_change = on_change.clone();
        let set = typing.setter();
        let key = name.to_owned();
        let oninput = move |event: InputEvent| {
            let value = event.target_unchecked_into::<HtmlInputElement>().value();
            if Config::is_value(&value) && !value.trim().is_empty() {
                on_change.emit(Config::new(&text).with_constant(&key, &value));
            }
            set.set(Some((key.clone(), value)));
        };
        html! {
            <label class="field constant" key={name}>
                <code>{ name }</code>
                <input
                    value={typed.unwrap_or(written).to_owned()}
                    placeholder="such as 3 or {a, b}"
                    spellcheck="false"
                    aria-invalid={is_invalid.to_string()}
                    {oninput}
                />
                <small>{ if is_invalid { Some("not a whole value yet".into()) } else { comment(name) } }</small>
            </label>
        }
    };
    // Emptied and left, a field removes its setting.
    let onfocusout = {
        let text = text.clone();
        let on_change = on_change.clone();
        let typing = typing.clone();
        move |_| {
            if let Some((name, _)) = typing.as_ref().filter(|(_, value)| value.trim().is_empty()) {
                on_change.emit(Config::new(&text).with_constant(name, ""));
            }
            typing.set(None);
        }
    };
    let switch = |label: Html, hint: Option<String>, checked: bool, edited: String| {
        widgets::switch(label, hint, checked, on_change.reform(move |_| edited.clone()))
    };
    let behaviour = ["SPECIFICATION", "INIT"].map(|keyword| config.names(keyword)).concat();
    let choices = |keyword: &'static str, kind| {
        let listed = config.names(keyword);
        let offered = own(kind).map(|it| it.name.as_str()).filter(|name| {
            !behaviour.contains(name) && !["Init", "Spec", "AnimView", "AnimCaption"].contains(name)
        });
        // A generated name that stands for a definition takes that definition's place.
        let is_replaced = |name: &&str| generated_names.iter().any(|(_, text)| text == name);
        let all = joined(offered.filter(|name| !is_replaced(name)), &listed);
        let choice = |name: &&str| {
            let is_listed = listed.contains(name);
            let edited = config.with_name(keyword, name, !is_listed);
            switch(
                html!(<code>{ definition(name).unwrap_or(name) }</code>),
                comment(name),
                is_listed,
                edited,
            )
        };
        html! { if all.is_empty() { <p class="none">{ "The spec defines none." }</p> } else { { for all.iter().map(choice) } } }
    };
    let set: Vec<_> = values.iter().map(|(name, _)| *name).collect();
    let mut constants = joined(own(NameKind::Constant).map(|it| it.name.as_str()), &set);
    if !generated_names.is_empty() {
        // The Toolbox declares each model value as a constant, and sets it with `r1 = r1`.
        constants.retain(|name| !values.contains(&(name, name)));
    }
    let deadlock = config.checks_deadlock();
    let opened = is_open.setter();
    let ontoggle = move |event: Event| {
        opened.set(
            event
                .target_unchecked_into::<web_sys::Element>()
                .matches(":popover-open")
                .unwrap_or(true),
        );
    };
    html! {
        <div id={FORM_ID} class="options" popover="auto" role="dialog" aria-label="Model" {ontoggle}>
            if *is_open {
                <fieldset {onfocusout}>
                    <legend>{ "Constants" }</legend>
                    if constants.is_empty() { <p class="none">{ "The spec has none." }</p> }
                    <>{ for constants.into_iter().map(constant) }</>
                </fieldset>
                <fieldset>
                    <legend>{ "Invariants" }<small>{ "true in every state" }</small></legend>
                    { choices("INVARIANT", NameKind::Predicate) }
                    { switch(html!("No deadlock"), None, deadlock, config.with_deadlock(!deadlock)) }
                </fieldset>
                <fieldset>
                    <legend>{ "Properties" }<small>{ "true of every behaviour" }</small></legend>
                    { choices("PROPERTY", NameKind::Temporal) }
                </fieldset>
                <fieldset>
                    <legend>{ "Constraints" }<small>{ "the search stays within these bounds" }</small></legend>
                    { choices("CONSTRAINT", NameKind::Predicate) }
                </fieldset>
            }
        </div>
    }
}

/// Returns what the spec offers, then what only the configuration names.
fn joined<'a>(offered: impl Iterator<Item = &'a str>, listed: &[&'a str]) -> Vec<&'a str> {
    let mut all = Vec::new();
    for name in offered.chain(listed.iter().copied()) {
        if !all.contains(&name) {
            all.push(name);
        }
    }
    all
}
