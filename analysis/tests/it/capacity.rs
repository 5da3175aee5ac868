//! Limits whose cases would be too long to write out.

use clextol_analysis::{Level, diagnostics};

use crate::fixture::Fixture;

fn faults(text: String) -> Vec<String> {
    let fixture = Fixture::new(&[("A.CL".to_owned(), text)]);
    let found = diagnostics(&fixture.db, fixture.file("A.CL").unwrap());
    let faults = found.iter().filter(|found| found.level <= Level::Warning);
    faults.map(|found| format!("{}: {}", found.rule.code, found.message)).collect()
}

/// The size of a condition, read from the finding that it gets once it is joined to 100 words more.
fn words(condition: &str) -> u32 {
    let padding = "\n& OR FL(1)".repeat(50);
    let found = faults(format!(
        "SEQUENCE size (APM; POINT R1)\nEXTERNAL !BOX, R2\nLOCAL p AT NN(21)\nLOCAL q AT NN(22)\nLOCAL k AT NN(23)\n\
         LOCAL far AT !BOX.NN(1)\nLOCAL soak : TIME AT TIME(2)\nLOCAL times : TIME ARRAY (1..2) AT R2.TIME(1)\n\
         PHASE one\nEXIT\nEND size\nSUBROUTINE test (one : TIME; many : TIME ARRAY (1..2))\n\
         IF {condition}{padding} THEN EXIT\nEND test\n"
    ));
    let [message] = &found[..] else { panic!("{condition}: {found:?}") };
    message.split(' ').find_map(|word| word.parse::<u32>().ok()).unwrap() - 100
}

/// One expression of each form that Table B-1 of the CL/APM manual works out, with its figure.
#[test]
fn expressions_have_the_sizes_of_the_manual() {
    let numbers = [
        ("(q + NN(7))", 3),
        ("(far + NN(7))", 4),
        ("(q + NN(k))", 6),
        ("(far + NN(k + NN(k + 2)))", 14),
        ("Number (20 SECS)", 2),
        ("Number (p SECS)", 6),
    ];
    let times = [
        ("TIME(3) + !BOX.TIME(3) + Now", 7),
        ("20 SECS + soak", 4),
        ("times(k) + !BOX.TIME(k) + Now", 14),
        ("p SECS", 5),
        ("2 DAYS 3 HOURS p SECS", 5),
        ("2 MINS NN(7) SECS", 5),
        ("2 HOURS far SECS", 6),
        ("far DAYS p SECS", 6),
    ];
    for (operands, constant) in [(&numbers[..], "0"), (&times[..], "0 SECS")] {
        for (expression, size) in operands {
            assert_eq!(words(&format!("{expression} = {constant}")) - 2, *size, "{expression}");
        }
    }
    for (condition, size) in [("many(k) = 2 SECS", 8), ("many(1) = 2 SECS", 6), ("one = 2 SECS", 3)] {
        assert_eq!(words(condition), size, "{condition}");
    }
}

#[test]
fn a_step_holds_255_statements() {
    let program = |count| {
        let statements = "SET NN(1) = 1\n".repeat(count);
        format!("SEQUENCE long (APM; POINT R1)\nPHASE one\nSTEP a\n{statements}STEP b\nEXIT\nEND long\n")
    };
    assert_eq!(faults(program(255)), [""; 0]);
    assert_eq!(faults(program(256)), ["capacity: a step holds 255 statements at most: start another STEP before this"]);
}

#[test]
fn a_block_refers_to_1000_parameters() {
    let program = |count| {
        let statements: String = (0..count).map(|number| format!("SET A1.P{number}, A1.P0 = 1\n")).collect();
        format!("BLOCK wide (GENERIC; AT General)\nEXTERNAL A1\n{statements}END wide\n")
    };
    assert_eq!(faults(program(1000)), [""; 0]);
    assert_eq!(faults(program(1001)), ["capacity: a block refers to 1000 parameters at most, and this refers to 1001"]);
}

#[test]
fn a_package_holds_255_blocks() {
    let program = |count| {
        let block = |number| format!("BLOCK b{number} (GENERIC; AT General)\nEXIT\nEND b{number}\n");
        format!("PACKAGE\n{}END PACKAGE\n", (0..count).map(block).collect::<String>())
    };
    assert_eq!(faults(program(255)), [""; 0]);
    assert_eq!(faults(program(256)), ["capacity: a package holds at most 255 blocks"]);
}
