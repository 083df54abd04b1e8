use interleave_model::*;
fn main() {
    let a: Vec<String> = std::env::args().collect();
    let p = std::path::Path::new(&a[1]);
    let rd = |p: &std::path::Path| interleave_syntax::decode(&std::fs::read(p).unwrap());
    let spec = rd(p);
    let mods: Vec<(String, String)> = std::fs::read_dir(p.parent().unwrap())
        .unwrap()
        .map(|e| e.unwrap().path())
        .filter(|q| q.extension().is_some_and(|e| e == "tla"))
        .map(|q| (q.to_str().unwrap().to_owned(), rd(&q)))
        .collect();
    let cfg = a.get(2).map(|c| rd(c.as_ref()));
    let t = std::time::Instant::now();
    let l = load(&Input {
        spec: (&a[1], &spec),
        modules: mods.iter().map(|(a, b)| (a.as_str(), b.as_str())).collect(),
        config: cfg.as_deref().map(|c| ("cfg", c)),
        as_written: false,
    });
    if std::env::var("T").is_ok() {
        println!("{:?} {:?}", t.elapsed(), l.model.as_ref().map(|m| m.exprs.len()));
    }
    for d in &l.diagnostics {
        let o = d.span.and_then(|s| l.sources.origin(s));
        println!(
            "{} {:?} {:?} [{}] {} | {:?}",
            a[1],
            d.severity,
            o.map(|o| (o.name, o.text[..o.range.start].lines().count())),
            d.span.map_or("", |s| l.sources.text(s)),
            d.message,
            d.help
        );
    }
}
