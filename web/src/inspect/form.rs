//! Shows the correctness argument as a form.

use interleave_api::Inquiry;
use interleave_link::CorrectnessArgument;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{InspectAction, Method, effective_argument};
use crate::widgets::{Icon, switch};

const NEW_LEMMA: &str = "A lemma to join it";

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) argument: CorrectnessArgument,
    /// This is the text in the lemma field, before the user adds it to the argument.
    pub(super) lemma: String,
    pub(super) has_outline: bool,
    /// This method has the main button, and a change to the form runs it.
    pub(super) method: Method,
    pub(super) running: bool,
    pub(super) on_action: Callback<InspectAction>,
}

#[component]
pub(super) fn Form(
    Props { argument, lemma: typed, has_outline, method, running, on_action }: &Props,
) -> Html {
    let method = *method;
    let shown = effective_argument(argument, *has_outline);
    let starts_open =
        use_memo((), |()| !argument.variant.is_empty() || !argument.ranges.is_empty());
    let changed = |change: &dyn Fn(&mut CorrectnessArgument)| {
        let mut argument = shown.clone();
        change(&mut argument);
        argument
    };
    let try_with = |argument: CorrectnessArgument| {
        let on_action = on_action.clone();
        Callback::from(move |()| {
            on_action.emit(InspectAction::SetArgument(argument.clone()));
            on_action.emit(InspectAction::Run(method));
        })
    };
    // This is no `form`, because a sandboxed frame may not submit one. The page itself listens for
    // Ctrl+Enter.
    let is_enter =
        |event: KeyboardEvent| event.key() == "Enter" && !event.ctrl_key() && !event.meta_key();
    let on_enter = Callback::from({
        let on_action = on_action.clone();
        move |event: KeyboardEvent| {
            if is_enter(event) {
                on_action.emit(InspectAction::Run(method));
            }
        }
    });
    let field = |label: &str,
                 value: String,
                 placeholder: String,
                 set: fn(&mut CorrectnessArgument, String)| {
        let argument = shown.clone();
        let oninput = on_action.reform(move |event: InputEvent| {
            let mut argument = argument.clone();
            set(&mut argument, event.target_unchecked_into::<HtmlInputElement>().value());
            InspectAction::SetArgument(argument)
        });
        let onkeydown = on_enter.clone();
        html! {
            <label class="field">
                { label }
                <input {value} {placeholder} spellcheck="false" autocapitalize="off" {oninput} {onkeydown} />
            </label>
        }
    };
    let option = |label: &str, is_on: bool, set: fn(&mut CorrectnessArgument, bool)| {
        switch(
            html!(label),
            None,
            is_on,
            try_with(changed(&|argument| set(argument, !is_on))).reform(drop),
        )
    };
    let lemma = |(index, lemma): (usize, &String)| {
        let remove = try_with(changed(&|argument| _ = argument.lemmas.remove(index)));
        html! { <li><small>{ index + 1 }</small><code>{ lemma }</code>{ Icon::Cross.button("Remove this lemma", remove.reform(drop)) }</li> }
    };
    let on_type = on_action.reform(|event: InputEvent| {
        InspectAction::SetLemmaInput(event.target_unchecked_into::<HtmlInputElement>().value())
    });
    let default_invariant = if method == Method::Prove && shown.selects_nothing() {
        "none: Prove takes the theorems"
    } else {
        "those of the configuration"
    };
    let invariant =
        field("Invariant", shown.inductive.clone(), default_invariant.into(), |it, text| {
            it.inductive = text
        });
    let lemmas = html! {
        <>
            if !shown.lemmas.is_empty() {
                <ul class="lemmas" aria-label="Lemmas">{ for shown.lemmas.iter().enumerate().map(lemma) }</ul>
            }
            <div class="strengthen">
                <div class="prompt">
                    <input
                        aria-label={NEW_LEMMA}
                        placeholder={NEW_LEMMA}
                        value={typed.clone()}
                        spellcheck="false"
                        autocapitalize="off"
                        oninput={on_type}
                        onkeydown={on_enter.clone()}
                    />
                    <button class="outlined" onclick={on_action.reform(move |_| InspectAction::Run(method))}>{ "Add" }</button>
                </div>
                <button class="outlined" onclick={on_action.reform(|_| InspectAction::Strengthen)}>{ "Suggest lemmas" }</button>
            </div>
        </>
    };
    let is_only = *has_outline && changed(&|it| it.outline = false).selects_nothing();
    let outline = html! {
        <fieldset disabled={is_only} title={is_only.then_some("Nothing else is asked for")}>
            { option("The proof outline", shown.outline, |it, on| it.outline = on) }
        </fieldset>
    };
    let alone = option("Each component alone, with its rely", shown.alone, |it, on| it.alone = on);
    let proofs = option("Theorems and their proofs", shown.proofs, |it, on| it.proofs = on);
    let tables = option("Actions as tables", shown.tables, |it, on| it.tables = on);
    let defaults = Inquiry::default();
    let number = |number: Option<u16>| number.map(|it| it.to_string()).unwrap_or_default();
    let run_button = |own: Method, icon: Icon, label: &str, title: &'static str| {
        let is_running = *running && own == method;
        let (icon, label) = if is_running { (Icon::Stop, "Stop") } else { (icon, label) };
        let look = if own == method { "primary" } else { "outlined" };
        let onclick = on_action.reform(move |_| {
            if is_running { InspectAction::Stop } else { InspectAction::Run(own) }
        });
        html! {
            <button class={classes!("run", look, is_running.then_some("running"))} title={(!is_running).then_some(title)} {onclick}>
                { icon.view() }{ label }
            </button>
        }
    };
    let is_about_outline = *has_outline || shown.outline || shown.alone;
    let (first, second, rest) = if is_about_outline {
        (
            html!(<div class="switches">{ outline }{ proofs }</div>),
            None,
            html!(<><div class="switches">{ alone }{ tables }</div>{ invariant }{ lemmas }</>),
        )
    } else {
        (
            invariant,
            Some(html!(<>{ lemmas }<div class="switches">{ proofs }{ tables }</div></>)),
            Html::default(),
        )
    };
    html! {
        <section class="card argument" aria-label="Argument">
            <div class="lead">
                { first }
                { run_button(Method::Inspect, Icon::Target, "Inspect", "Test the argument at the configuration's size") }
                { run_button(Method::Prove, Icon::ForAll, "Prove", "Show the argument for every size") }
            </div>
            { second }
            <details open={*starts_open}>
                <summary>{ if is_about_outline { "Ranges, and other arguments" } else { "Ranges, and a decreasing quantity" } }</summary>
                <div class="more">
                    <div class="fields">
                        { field("Ranges", shown.ranges.clone(), defaults.ranges, |it, text| it.ranges = text) }
                        { field("Largest number", number(shown.max_number), defaults.max_number.to_string(), |it, text| it.max_number = bound(&text)) }
                        { field("Longest sequence", number(shown.max_length), defaults.max_length.to_string(), |it, text| it.max_length = bound(&text)) }
                    </div>
                    { field("Decreasing quantity", shown.variant.clone(), "a number or a tuple of them".into(), |it, text| it.variant = text) }
                    { rest }
                </div>
            </details>
        </section>
    }
}

/// Whatever is no digit is dropped as it is typed, so the field always shows the bound that is
/// used.
fn bound(text: &str) -> Option<u16> {
    text.chars().filter(char::is_ascii_digit).take(4).collect::<String>().parse().ok()
}
