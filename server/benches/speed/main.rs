//! Measures the release binary from outside: `cargo bench -- [check] [growth] [typing] [memory] [points] [runs]`.

#[path = "../../tests/it/client.rs"]
#[allow(dead_code)]
mod client;
mod generator;
#[path = "../../tests/it/plant.rs"]
#[allow(dead_code)]
mod plant;
mod points;
mod runs;

use std::{
    process::Stdio,
    time::{Duration, Instant},
};

use serde_json::json;

use self::{
    client::Client,
    generator::{KINDS, Kind},
    plant::Plant,
};

/// About half a million lines.
const PROGRAMS: usize = 2000;
const POINTS: usize = 50_000;
const EDITS: usize = 20_000;

fn main() {
    let asked: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let measures: [(&str, fn()); 6] = [
        ("check", check),
        ("growth", growth),
        ("typing", typing),
        ("memory", memory),
        ("points", points),
        ("runs", runs),
    ];
    for (name, measure) in measures {
        if asked.is_empty() || asked.iter().any(|asked| asked == name) {
            measure();
        }
    }
}

fn check() {
    let (plant, lines) = generator::plant(PROGRAMS);
    let seconds = seconds_to_check(&plant);
    println!("check: {lines} lines in {seconds:.3} s, {:.0} lines a second", lines as f64 / seconds);
}

fn growth() {
    let plants = [PROGRAMS, PROGRAMS * 10].map(|programs| generator::plant(programs).0);
    println!("growth: ten times the plant takes {:.1} times as long", ratio(&plants));
    for kind in &KINDS {
        let plants = [1000, 10_000].map(|parts| {
            let (plant, _) = generator::plant(0);
            plant.write(&(kind.path)(0), (kind.text)(0, parts));
            plant
        });
        println!(
            "growth: 100,000 lines of {} in one file take {:.1} times as long as 10,000",
            kind.name,
            ratio(&plants)
        );
    }
}

fn runs() {
    for days in [1, 10] {
        let plant = runs::plant(days);
        let seconds = median((0..3).map(|_| timed(|| assert_eq!(plant.run(&["test"]).status, 0))));
        println!("runs: {days} d of ten sequences and ten blocks in {seconds:.3} s, and {}", peak_memory(&plant));
    }
}

/// Of `clextol test`, as it was last seen before the process ended.
fn peak_memory(plant: &Plant) -> String {
    let mut process = plant.command("").arg("test").stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let mut peak = None;
    while process.try_wait().unwrap().is_none() {
        peak = megabytes(process.id(), "VmHWM:").or(peak);
        std::thread::sleep(Duration::from_millis(5));
    }
    in_words(peak)
}

fn typing() {
    let (plant, _) = generator::plant(PROGRAMS);
    let mut client = Client::new(&plant);
    for kind in &KINDS {
        let typist = Typist::open(&mut client, kind);
        let milliseconds = 1000.0 * median((0..200).map(|number| timed(|| typist.edit(&mut client, number))));
        println!("typing: {milliseconds:.2} ms from an edit of 1,000 lines of {} to its diagnostics", kind.name);
    }
    println!("typing: the server holds {}", resident(&client));
}

fn memory() {
    let (plant, _) = generator::plant(PROGRAMS);
    let mut client = Client::new(&plant);
    let typists = KINDS.each_ref().map(|kind| Typist::open(&mut client, kind));
    for number in 0..EDITS {
        let typist = &typists[number / 2 % typists.len()];
        typist.edit(&mut client, number);
        client.request("textDocument/hover", client.place(&typist.path, (typist.line, 3)));
        if (number + 1) % (EDITS / 5) == 0 {
            println!("memory: {} after {} edits", resident(&client), number + 1);
        }
    }
}

fn points() {
    let (plant, lines) = points::plant(POINTS);
    assert_eq!(plant.findings("", &[]), ["ONE.CL:2:14 warning[unknown-point]"]);
    let [reading, checking] = [plant, generator::plant(PROGRAMS).0].map(|plant| seconds_to_check(&plant));
    println!(
        "points: {POINTS} points in {lines} lines are read in {reading:.3} s; the plant is checked in {checking:.3} s"
    );
}

/// How much longer the second plant takes to check. The runs alternate, since a machine's speed drifts.
fn ratio([small, large]: &[Plant; 2]) -> f64 {
    // A very long program is beyond a controller's capacity, so errors are allowed.
    let seconds = |plant: &Plant| timed(|| assert!(plant.run(&["check", "--output-format", "json"]).status < 2));
    median((0..5).map(|_| seconds(large) / seconds(small)))
}

fn seconds_to_check(plant: &Plant) -> f64 {
    let run = || {
        let run = plant.run(&["check", "--output-format", "json"]);
        assert_eq!(run.status, 0, "{}", run.stderr);
    };
    median((0..5).map(|_| timed(run)))
}

/// Puts a faulty line into the middle of a long file, and takes it out again.
struct Typist {
    path: String,
    line: u32,
    fault: &'static str,
}

impl Typist {
    fn open(client: &mut Client<'_>, kind: &Kind) -> Self {
        // The workspace search waits until the plant has loaded, and fills the index as a day's work would.
        client.request("workspace/symbol", json!({ "query": "clamp" }));
        let (path, text) = ((kind.path)(0), (kind.text)(0, 99));
        client.open_as(&path, "", &text);
        client.pushed(&path);
        let line = (0..).zip(text.lines()).find(|(number, line)| *number > 500 && line.starts_with(kind.section));
        Self { path, line: line.unwrap().0, fault: kind.fault }
    }

    fn edit(&self, client: &mut Client<'_>, number: usize) {
        let breaks = number.is_multiple_of(2);
        // Each fault is a new text, as it is when somebody types.
        let fault = self.fault.replace("nowhere", &format!("no{number}"));
        let (end, text) = if breaks { (self.line, fault.as_str()) } else { (self.line + 1, "") };
        client.edit(&self.path, (self.line, 0), (end, 0), text);
        let found = client.pushed(&self.path);
        assert_eq!(found.iter().any(|fault| fault.ends_with("undefined-label")), breaks, "{found:?}");
    }
}

fn timed(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

fn median(times: impl Iterator<Item = f64>) -> f64 {
    let mut times: Vec<_> = times.collect();
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn resident(client: &Client<'_>) -> String {
    in_words(megabytes(client.process.id(), "VmRSS:"))
}

fn megabytes(process: u32, field: &str) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes =
        status.lines().find_map(|line| line.strip_prefix(field)?.split_whitespace().next()?.parse::<u64>().ok());
    kilobytes.map(|kilobytes| kilobytes / 1024)
}

fn in_words(megabytes: Option<u64>) -> String {
    megabytes.map_or("an amount that only Linux reports".to_owned(), |megabytes| format!("{megabytes} MB"))
}
