//! The playground's page. It edits text and draws reports; only workers evaluate a spec.

mod app;
mod examples;
mod explorer;
mod header;
mod result;
mod settings;
mod source;
mod trace;
mod widgets;
mod workers;
mod workspace;

fn main() {
    yew::Renderer::<app::App>::new().render();
}
