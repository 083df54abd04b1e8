//! This is the playground's page. It edits text and draws reports; only workers evaluate a spec.

mod app;
mod config;
mod diagnostics;
mod dialog;
mod embedding;
mod explorer;
mod files;
mod gallery;
mod header;
mod identity;
mod inspect;
mod player;
mod result;
mod session;
mod settings;
mod share;
mod source;
mod trace;
mod widgets;
mod workers;
mod workspace;

fn main() {
    yew::Renderer::<app::App>::new().render();
}
