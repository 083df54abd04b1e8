//! Tests the promises of the format. The fixed link must never change, because others like it are
//! in print.

use std::time::{Instant, UNIX_EPOCH};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use interleave_link::{Link, LinkError, Module, Trace, digest};

/// This link was written from docs/links.md with zlib, and has a field that this release does not
/// know.
const VERSION_1: &str = "link=1.RY5NasJQFIW38jjDEsGfQSHgIKUOAtpO2lFT5JlcNRDfk5ebRgiZdyfSdbgTV-JRip7RuX_fuR12vmgqqRF_dXB2J4iRIILKQWkHlFm8v37OZyYx1ypzWfZkTn_n32PmphT66H758rhE_x0h925dblilb-mHSTm19bINpao4xBoaiVCLFIifaba-ZXdERLA5cR1qtXr7DcPReGJXeUHE-l9gQOX9fsmtwMghESr7G-GnlJaxaleV8EFU5ARO-gs.22d0e217";

fn full() -> Link {
    let mut trace = Trace::new(&["0123abcd00000000".into(), "ffffffff11111111".into()]);
    trace.loop_start = Some(0);
    trace.step = 1;
    trace.view = "table".into();
    let mut link = Link::default();
    link.modules = vec![Module::new("A", "---- MODULE A ----\n\\* é∧\n===="), Module::new("B", "")];
    link.config = Some("INIT I".into());
    link.trace = Some(trace);
    link.as_written = true;
    link.seed = 7;
    link.shown = 1;
    link
}

fn packed(json: &str) -> String {
    with_checksum(&miniz_oxide::deflate::compress_to_vec(json.as_bytes(), 1))
}

fn with_checksum(compressed: &[u8]) -> String {
    let payload = URL_SAFE_NO_PAD.encode(compressed);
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
    assert_eq!(Link::from_fragment("example=../secret"), Err(LinkError::Damaged));
}

#[test]
fn line_breaks_and_closing_punctuation_do_no_harm() {
    let (start, end) = VERSION_1.split_at(70);
    assert_eq!(Link::from_fragment(&format!("{start}%0D%0A {end}).")), Ok(full()));
}

#[test]
fn every_cut_and_every_changed_character_is_named() {
    for at in 0..VERSION_1.len() {
        assert_eq!(Link::from_fragment(&VERSION_1[..at]), Err(LinkError::CutOff), "{at}");
    }
    for (at, old) in VERSION_1.char_indices().skip("link=1.".len()).filter(|&(_, old)| old != '.') {
        for new in ["", "é", if old == 'a' { "b" } else { "a" }] {
            let changed = format!("{}{new}{}.", &VERSION_1[..at], &VERSION_1[at + 1..]);
            assert_eq!(Link::from_fragment(&changed), Err(LinkError::Damaged), "{at}");
        }
    }
    assert_eq!(Link::from_fragment("link=2.anything"), Err(LinkError::Newer(2)));
    assert_eq!(Link::from_fragment("section-2"), Err(LinkError::Unknown));
}

#[test]
fn the_size_is_capped_both_ways() {
    let text = "x".repeat(5 << 20);
    let json = format!(r#"{{"modules":[{{"name":"A","text":"{text}"}}]}}"#);
    assert_eq!(Link::from_fragment(&packed(&json)), Err(LinkError::TooLarge));
    let mut link = Link::default();
    link.modules.push(Module::new("A", text));
    assert_eq!(link.to_fragment(), Err(LinkError::TooLarge));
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
        assert_eq!(Link::from_fragment(&packed(json)), Err(LinkError::Damaged), "{json}");
    }
}

const WITH_ARGUMENT: &str = r#"{"example":"a","inspect":false,"argument":{"ranges":"R","inductive":"I","lemmas":["L"],
    "variant":"V","tables":true,"proofs":true,"outline":true,"alone":true,"max_number":7,"max_length":0}}"#;

#[test]
fn an_argument_is_kept_whole() {
    let link = Link::from_fragment(&packed(WITH_ARGUMENT)).unwrap();
    assert_eq!(
        serde_json::to_value(&link).unwrap(),
        serde_json::from_str::<serde_json::Value>(WITH_ARGUMENT).unwrap()
    );
}

#[test]
fn several_configurations_are_kept() {
    let json = r#"{"modules":[{"name":"A","text":""}],"config":"INIT I","config_name":"Small","other_configs":[{"name":"Big","module":"A","text":"INIT J"}]}"#;
    let link = Link::from_fragment(&packed(json)).unwrap();
    assert_eq!(serde_json::to_string(&link).unwrap(), json);
}

/// Damages the address, the compressed bytes and the JSON in turn, the last two under a right
/// checksum. `INTERLEAVE_FUZZ_SECONDS` makes it go on for so long, with inputs that no run has had.
#[test]
fn whatever_opens_can_be_shared_again() {
    let seconds = std::env::var("INTERLEAVE_FUZZ_SECONDS")
        .ok()
        .map(|seconds| seconds.parse::<u64>().unwrap());
    let start = Instant::now();
    let seed = seconds.map_or(0, |_| UNIX_EPOCH.elapsed().unwrap().as_secs());
    let mut random = fastrand::Rng::with_seed(seed);
    let mut rounds = 0;
    let mut opened = 0;
    let texts = [serde_json::to_string(&full()).unwrap(), WITH_ARGUMENT.into()];
    while seconds.map_or(rounds < 6000, |seconds| start.elapsed().as_secs() < seconds) {
        let json = &texts[rounds % 2];
        let mut bytes = match rounds % 3 {
            0 => packed(json).into_bytes(),
            1 => miniz_oxide::deflate::compress_to_vec(json.as_bytes(), 1),
            _ => json.clone().into_bytes(),
        };
        for _ in 0..random.u32(1..4) {
            let at = random.usize(..bytes.len());
            let from = random.usize(..bytes.len());
            let copied: Vec<u8> = bytes[from..].iter().copied().take(random.usize(..12)).collect();
            let new = if random.bool() { vec![random.u8(..)] } else { copied };
            bytes.splice(at..(at + random.usize(..3)).min(bytes.len()), new);
        }
        let fragment = match rounds % 3 {
            0 => String::from_utf8_lossy(&bytes).into(),
            1 => with_checksum(&bytes),
            _ => packed(&String::from_utf8_lossy(&bytes)),
        };
        if let Ok(link) = Link::from_fragment(&fragment) {
            let again = Link::from_fragment(&link.to_fragment().unwrap());
            assert_eq!(
                again.map(|again| Link::to_fragment(&again)),
                Ok(link.to_fragment()),
                "{fragment}"
            );
            opened += 1;
        }
        rounds += 1;
    }
    println!("links: {rounds} inputs, of which {opened} opened");
    assert!(opened > 50, "{opened}");
}
