//! `chart`, and the chart request. What a chart shows is tested in the analysis crate.

use serde_json::Value;

use crate::{client::Client, plant::Plant};

const TRIM: &str =
    "BLOCK trim (GENERIC; AT General)\n%INCLUDE_SOURCE BODY\nEND trim\nSUBROUTINE note\nSEND: 1\nEND note\n";
const FILES: &[(&str, &str)] =
    &[("TRIM.CL", TRIM), ("BODY.CL", "\n  CALL note\n"), ("TYPES.CL", "ENUMERATION f = a/b\n")];

#[test]
fn each_format_draws_the_first_routine_or_the_one_named() {
    let plant = Plant::new(FILES);
    let svg = plant.run(&["chart", "TRIM.CL"]);
    assert_eq!((svg.status, &*svg.stderr), (0, "This is trim. With --routine you can choose: note.\n"));
    assert!(svg.stdout.starts_with("<svg "));
    assert!(svg.stdout.contains(r#"data-uri="BODY.CL" data-line="1" data-character="2""#), "{}", svg.stdout);
    let drawn = |format| plant.run(&["chart", "TRIM.CL", "--routine", "NOTE", "--output-format", format]).stdout;
    assert!(drawn("mermaid").starts_with("flowchart TD\n  n0([\"note\"])\n"));
    assert!(drawn("dot").starts_with("digraph \"note\" {\n"));
}

#[test]
fn what_cannot_be_drawn_gets_one_line_and_exit_2() {
    let plant = Plant::new(FILES);
    let refusals = [
        (
            &["TYPES.CL"][..],
            "cannot draw `TYPES.CL`: it has no block, sequence, subroutine or step, or its structure is broken: see `clextol check`",
        ),
        (&["TRIM.CL", "--routine", "fill"], "cannot draw `TRIM.CL`: it has no routine `fill`, only trim, note"),
        (&["."], "`.` is a folder: name the file to draw"),
    ];
    for (arguments, reason) in refusals {
        let run = plant.run(&[&["chart"], arguments].concat());
        assert_eq!((run.status, &*run.stdout, run.stderr), (2, "", format!("error: {reason}\n")));
    }
}

#[test]
fn an_editor_gets_the_routine_at_the_cursor_as_it_is_typed() {
    let plant = Plant::new(FILES);
    let mut client = Client::new(&plant);
    client.open("TRIM.CL");
    client.edit("TRIM.CL", (4, 6), (4, 7), "\"unsaved\"");
    let chart = client.request("clextol/chart", client.place("TRIM.CL", (4, 0)));
    let svg = chart["svg"].as_str().unwrap();
    assert_eq!(chart["title"], "note");
    assert!(svg.contains("SEND: &quot;unsaved&quot;"), "{svg}");
    assert!(svg.contains(&format!(r#"data-uri="{}" data-line="4""#, client.uri("TRIM.CL"))), "{svg}");
    client.open("TYPES.CL");
    assert_eq!(client.request("clextol/chart", client.document("TYPES.CL")), Value::Null);
}
