//! The format's promises. The fixed link is never to be changed: others like it are in print.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use interleave_link::{Fault, Link, Module, Trace, digest};

/// Written from docs/links.md with zlib, and with a field that this release does not know.
const VERSION_1: &str = "link=1.RY5NasJQFIW38jjDEsGfQSHgIKUOAtpO2lFT5JlcNRDfk5ebRgiZdyfSdbgTV-JRip7RuX_fuR12vmgqqRF_dXB2J4iRIILKQWkHlFm8v37OZyYx1ypzWfZkTn_n32PmphT66H758rhE_x0h925dblilb-mHSTm19bINpao4xBoaiVCLFIifaba-ZXdERLA5cR1qtXr7DcPReGJXeUHE-l9gQOX9fsmtwMghESr7G-GnlJaxaleV8EFU5ARO-gs.22d0e217";

fn full() -> Link {
    let mut trace = Trace::new(&["0123abcd00000000".into(), "ffffffff11111111".into()]);
    (trace.loop_start, trace.step, trace.view) = (Some(0), 1, "table".into());
    let mut link = Link::default();
    link.modules = vec![Module::new("A", "---- MODULE A ----\n\\* é∧\n===="), Module::new("B", "")];
    (link.config, link.trace) = (Some("INIT I".into()), Some(trace));
    (link.as_written, link.seed, link.shown) = (true, 7, 1);
    link
}

fn packed(json: &str) -> String {
    let payload = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(json.as_bytes(), 1));
    format!("link=1.{payload}.{}", digest([payload.as_str()]))
}

#[test]
fn a_link_of_version_1_opens() {
    assert_eq!(Link::from_fragment(VERSION_1), Ok(full()));
    assert_eq!(Link::from_fragment(&full().to_fragment().unwrap()), Ok(full()));
}

#[test]
fn an_example_alone_goes_by_its_name() {
    let link = Link::from_fragment("example=peterson-swapped").unwrap();
    assert_eq!(link.to_fragment().unwrap(), "example=peterson-swapped");
    assert_eq!(Link::from_fragment("example=../secret"), Err(Fault::Damaged));
}

#[test]
fn line_breaks_and_closing_punctuation_do_no_harm() {
    let (start, end) = VERSION_1.split_at(70);
    assert_eq!(Link::from_fragment(&format!("{start}%0D%0A {end}).")), Ok(full()));
}

#[test]
fn every_cut_and_every_changed_character_is_named() {
    for at in 0..VERSION_1.len() {
        assert_eq!(Link::from_fragment(&VERSION_1[..at]), Err(Fault::CutOff), "{at}");
    }
    for (at, old) in VERSION_1.char_indices().skip("link=1.".len()).filter(|&(_, old)| old != '.') {
        for new in ["", "é", if old == 'a' { "b" } else { "a" }] {
            let changed = format!("{}{new}{}.", &VERSION_1[..at], &VERSION_1[at + 1..]);
            assert_eq!(Link::from_fragment(&changed), Err(Fault::Damaged), "{at}");
        }
    }
    assert_eq!(Link::from_fragment("link=2.anything"), Err(Fault::Newer(2)));
    assert_eq!(Link::from_fragment("section-2"), Err(Fault::Unknown));
}

#[test]
fn the_size_is_capped_both_ways() {
    let text = "x".repeat(5 << 20);
    let json = format!(r#"{{"modules":[{{"name":"A","text":"{text}"}}]}}"#);
    assert_eq!(Link::from_fragment(&packed(&json)), Err(Fault::TooLarge));
    let mut link = Link::default();
    link.modules.push(Module::new("A", text));
    assert_eq!(link.to_fragment(), Err(Fault::TooLarge));
}

#[test]
fn a_link_that_makes_no_sense_is_refused() {
    for json in [
        "{}",
        "[",
        r#"{"example":"a","trace":{"states":[]}}"#,
        r#"{"example":"a","trace":{"states":[""]}}"#,
        r#"{"example":"a","trace":{"states":["01234567"],"step":1}}"#,
        r#"{"example":"a","trace":{"states":["01234567"],"loop_start":1}}"#,
    ] {
        assert_eq!(Link::from_fragment(&packed(json)), Err(Fault::Damaged), "{json}");
    }
}
