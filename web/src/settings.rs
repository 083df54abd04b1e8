//! Holds the options of the search, and the form that edits them.

use interleave_api::{Options, Project, Simulation};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::widgets::{self, with_commas};
use crate::workers::Job;

/// The button that opens the form refers to it by this id.
pub(crate) const FORM_ID: &str = "options";

/// A tab has at most 4 GB, and tables need room to grow.
const DEFAULT_MEGABYTES: u32 = 2048;

#[derive(Clone, Copy)]
enum Field {
    States,
    Depth,
    Seconds,
    Megabytes,
    Walks,
    Length,
    Seed,
}

impl Field {
    fn label(self) -> &'static str {
        match self {
            Field::States => "States",
            Field::Depth => "Depth",
            Field::Seconds => "Time (s)",
            Field::Megabytes => "Memory (MB)",
            Field::Walks => "Walks",
            Field::Length => "States a walk",
            Field::Seed => "Seed",
        }
    }

    fn range(self) -> (u32, u32) {
        match self {
            Field::Seed => (0, u32::MAX),
            // A browser's timers reach 24 days.
            Field::Seconds => (1, 1_000_000),
            Field::Megabytes => (1, 3584),
            _ => (1, u32::MAX),
        }
    }

    fn placeholder(self) -> String {
        match self {
            Field::States | Field::Depth | Field::Seconds => "no bound".into(),
            Field::Megabytes => DEFAULT_MEGABYTES.to_string(),
            Field::Walks => Simulation::default().walks.to_string(),
            Field::Length => Simulation::default().length.to_string(),
            Field::Seed => Options::default().seed.to_string(),
        }
    }
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Settings {
    pub(crate) as_written: bool,
    simulate: bool,
    /// Each `Field` has its text here, as it was typed.
    numbers: [String; Field::Seed as usize + 1],
}

impl Settings {
    pub(crate) fn is_default(&self) -> bool {
        *self == Settings::default()
    }

    fn number(&self, field: Field) -> Result<Option<u32>, String> {
        let text = self.numbers[field as usize].trim().replace([',', '_', ' '], "");
        let (min, max) = field.range();
        match text.parse() {
            Ok(number) if (min..=max).contains(&number) => Ok(Some(number)),
            _ if text.is_empty() => Ok(None),
            _ => Err(format!(
                "the option “{}” must be a whole number from {min} to {}",
                field.label(),
                with_commas(max.into())
            )),
        }
    }

    /// Fails if a field holds no fitting number: a bound is never dropped in silence.
    pub(crate) fn job(&self, project: Project) -> Result<Job, String> {
        let mut options = Options::default();
        options.max_states = self.number(Field::States)?.map(u64::from);
        options.max_depth = self.number(Field::Depth)?;
        options.max_memory =
            Some(u64::from(self.number(Field::Megabytes)?.unwrap_or(DEFAULT_MEGABYTES)) << 20);
        options.seed = self.number(Field::Seed)?.map_or(options.seed, u64::from);
        if self.simulate {
            let walks = options.simulation.insert(Simulation::default());
            walks.walks = self.number(Field::Walks)?.map_or(walks.walks, u64::from);
            walks.length = self.number(Field::Length)?.unwrap_or(walks.length);
        }
        Ok(Job { project, options, max_seconds: self.number(Field::Seconds)? })
    }
}

/// A change copies the value of an input into the settings.
type Change = Box<dyn Fn(&mut Settings, HtmlInputElement)>;

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) settings: Settings,
    pub(crate) on_change: Callback<Settings>,
}

#[component]
pub(crate) fn SettingsForm(Props { settings, on_change }: &Props) -> Html {
    let edit = |change: Change| {
        let settings = settings.clone();
        on_change.reform(move |event: InputEvent| {
            let mut settings = settings.clone();
            change(&mut settings, event.target_unchecked_into());
            settings
        })
    };
    let number = |field: Field| {
        let oninput =
            edit(Box::new(move |settings, input| settings.numbers[field as usize] = input.value()));
        html! {
            <label class="field">
                { field.label() }
                <input
                    inputmode="numeric"
                    placeholder={field.placeholder()}
                    value={settings.numbers[field as usize].clone()}
                    aria-invalid={settings.number(field).is_err().to_string()}
                    disabled={matches!(field, Field::Walks | Field::Length) && !settings.simulate}
                    {oninput}
                />
            </label>
        }
    };
    let switch = |label: &str, hint: &str, checked: bool, set: fn(&mut Settings, bool)| {
        let oninput = edit(Box::new(move |settings, input| set(settings, input.checked())));
        widgets::switch(html!(label), Some(hint.into()), checked, oninput)
    };
    html! {
        <div id={FORM_ID} class="options" popover="auto" role="dialog" aria-label="Options">
            <fieldset>
                <legend>{ "Bounds" }</legend>
                <div class="fields">
                    { for [Field::States, Field::Depth, Field::Seconds, Field::Megabytes].map(number) }
                </div>
            </fieldset>
            <fieldset>
                <legend>{ "Simulation" }</legend>
                { switch(
                    "Take random walks",
                    "For models too large to finish. Walks can find an error, never rule one out.",
                    settings.simulate,
                    |settings, on| settings.simulate = on,
                ) }
                <div class="fields">{ for [Field::Walks, Field::Length, Field::Seed].map(number) }</div>
            </fieldset>
            <fieldset>
                <legend>{ "PlusCal" }</legend>
                { switch(
                    "Use the translation as written",
                    "The TLA+ stored in the file, and not the algorithm.",
                    settings.as_written,
                    |settings, on| settings.as_written = on,
                ) }
            </fieldset>
        </div>
    }
}
