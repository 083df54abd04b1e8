#![allow(clippy::all, clippy::unwrap_used)]
use interleave_api::*;
fn main() {
    for f in std::env::args().skip(1) {
        let p = std::path::Path::new(&f);
        let rd = |p: &std::path::Path| {
            std::fs::read_to_string(p)
                .ok()
                .map(|t| SourceFile::new(p.file_name().unwrap().to_str().unwrap(), t))
        };
        let mut o = Options::default();
        o.max_states = Some(50000);
        let mut c = Check::new(&Project::new(rd(p).unwrap(), rd(&p.with_extension("cfg"))), &o);
        let r = loop {
            if let Some(r) = c.run(100000) {
                break r;
            }
        };
        println!("{}", serde_json::to_string(&r).unwrap());
    }
}
