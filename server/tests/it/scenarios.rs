//! `clextol test`: its formats, its choice of scenarios and its exit status. What a run does is tested in the runner.

use std::fs;

use expect_test::expect;
use serde_json::{Value, json};

use crate::plant::Plant;

const FILL: &str = "\
SEQUENCE fill (HPM; POINT R1)
EXTERNAL XV1, LI1
PHASE charge
  open XV1
  WAIT LI1.PV > 90
  closed XV1
  IF LI1.PV > 99 THEN FAIL
END fill
";

const STORIES: &str = "\
load ../FILL.CL
set LI1.PV = 5
start fill
scenario \"opens\"
  expect XV1.OP = open within 5 s
scenario \"stops at <82> & \x1b[31mno more\"
  ramp LI1.PV to 82 in 10 min
  expect XV1.OP = closed within 11 min
scenario \"overflows\"
  set LI1.PV = 100
  wait 5 s
";

fn plant() -> Plant {
    Plant::new(&[("FILL.CL", FILL), ("tests/fill.scenario", STORIES)])
}

fn results(plant: &Plant, folder: &str, arguments: &[&str]) -> Vec<Value> {
    serde_json::from_str(&plant.run_in(folder, &[&["test", "--output-format", "json"], arguments].concat()).stdout)
        .unwrap()
}

#[test]
fn a_failure_shows_its_line_the_program_and_the_last_events() {
    let run = plant().run(&["test"]);
    assert_eq!((run.status, &*run.stderr), (1, "Ran 3 scenarios: 2 passed, 1 failed.\n"));
    expect![[r#"
        pass  tests/fill.scenario:4  opens  (0:00:01)
        FAIL  tests/fill.scenario:6  stops at <82> & \u{1b}[31mno more  (0:11:00)
              tests/fill.scenario:8: expect XV1.OP = closed within 11 min
                expected XV1.OP = closed within 11 min, but at 0:11:00 XV1.OP is OPEN
              R1/fill last stored it here, at 0:00:01
                FILL.CL:4: open XV1
              R1/fill, in charge, waits for its condition
                FILL.CL:5: WAIT LI1.PV > 90
              There, LI1.PV is 82
              The last changes, and the last other events:
                0:00:00  scenario  sets LI1.PV = 5  (tests/fill.scenario:2)
                0:00:00  scenario  start fill  (tests/fill.scenario:3)
                0:00:00  scenario  ramp LI1.PV to 82 in 10 min  (tests/fill.scenario:7)
                0:00:01  R1/fill   enters phase charge  (FILL.CL:3)
                0:00:01  R1/fill   sets XV1.OP = OPEN  (FILL.CL:4)
                0:10:00  plant     sets LI1.PV = 82

        pass  tests/fill.scenario:9  overflows  (0:00:05)
              A program has failed: at 0:00:02 R1/fill stops with fail (112): it has come to FAIL
                FILL.CL:7: IF LI1.PV > 99 THEN FAIL



        The manuals leave these points open, and another reading could change a result:
        - A sequence gets one turn in each cycle, of 1 s unless `assume cycle = ...` says otherwise, and each
          preemption point costs one. The manual gives no timing, so leave slack (CL/APM 4.1).
          In tests/fill.scenario:4, tests/fill.scenario:6, tests/fill.scenario:9
    "#]]
    .assert_eq(&run.stdout.replace("tests\\", "tests/"));
}

#[test]
fn json_has_a_result_for_each_scenario_and_the_trace_on_request() {
    let all = results(&plant(), "", &["--trace"]);
    let fields = |result: &Value| json!([result["line"], result["result"], result["failed_line"], result["message"]]);
    let failure = "expected XV1.OP = closed within 11 min, but at 0:11:00 XV1.OP is OPEN";
    let fault = "at 0:00:02 R1/fill stops with fail (112): it has come to FAIL";
    let expected =
        [json!([4, "passed", null, ""]), json!([6, "failed", 8, failure]), json!([9, "passed", null, fault])];
    assert_eq!(all.iter().map(fields).collect::<Vec<_>>(), expected);
    assert!(all[0]["readings"][0].as_str().unwrap().ends_with("(CL/APM 4.1)."));
    let last = all[0]["events"].as_array().unwrap().last().unwrap();
    assert_eq!(json!([last["seconds"], last["text"], last["place"]["line"]]), json!([1.0, "sets XV1.OP = OPEN", 4]));
}

#[test]
fn junit_keeps_a_name_as_text() {
    let xml = plant().run(&["test", "--output-format", "junit"]).stdout;
    assert!(xml.contains(r#"tests="3""#) && xml.contains(r#"failures="1""#), "{xml}");
    assert!(xml.contains(r#"name="stops at &lt;82&gt; &amp; \u{1b}[31mno more""#), "{xml}");
}

#[test]
fn coverage_adds_up_the_scenarios_that_are_chosen() {
    let plant = plant();
    assert_eq!(plant.run(&["test", "--line", "4,9", "--coverage", "lcov.info"]).status, 0);
    let expected =
        "TN:\nSF:FILL.CL\nDA:1,2\nDA:3,2\nDA:4,2\nDA:5,2\nDA:6,1\nDA:7,1\nDA:8,0\nLF:7\nLH:6\nend_of_record\n";
    assert_eq!(fs::read_to_string(plant.path("lcov.info")).unwrap(), expected);
    let refused = plant.run(&["test", "--coverage", "FILL.CL"]);
    assert_eq!((refused.status, &*fs::read_to_string(plant.path("FILL.CL")).unwrap()), (2, FILL));
}

#[test]
fn a_program_outside_the_current_folder_is_found() {
    let all = results(&plant(), "tests", &["fill.scenario", "--filter", "OPENS"]);
    assert_eq!((all.len(), &all[0]["result"]), (1, &json!("passed")));
}

#[test]
fn a_file_as_windows_saves_it_gives_the_same() {
    let plant = plant();
    let clean = results(&plant, "", &[]);
    let saved = format!("\u{FEFF}{}", STORIES.replace('\n', " \r\n").replace("../", "..\\"));
    plant.write("tests/fill.scenario", saved.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(results(&plant, "", &[]), clean);
}

#[test]
fn a_run_that_would_test_nothing_does_not_pass() {
    let plant = plant();
    let told = |arguments: &[&str]| Some(plant.run(arguments)).map(|run| (run.status, run.stderr)).unwrap();
    assert_eq!(
        told(&["test", "--filter", "drain"]),
        (2, "error: none of the 3 scenarios is among those asked for\n".into())
    );
    assert_eq!(
        told(&["test", "FILL.CL"]),
        (2, "error: there is no file of scenarios here: its name must end in `.scenario`\n".into())
    );
    plant.write("tests/fill.scenario", "senario \"opens\"\n");
    let all = results(&plant, "", &[]);
    assert_eq!(
        json!([all[0]["result"], all[0]["message"]]),
        json!(["failed", "`senario` is not a command; did you mean `scenario`?"])
    );
}

#[test]
fn a_program_with_errors_is_refused_at_its_load() {
    let plant = plant();
    plant.write("FILL.CL", FILL.replace("FAIL", "GOTO out_1"));
    let first = &results(&plant, "", &[])[0];
    assert_eq!(
        json!([first["result"], first["failed_line"], first["origin"]["lines"][0]["line"]]),
        json!(["failed", 1, 7])
    );
}
