use expect_test::expect;
use proptest::{prelude::*, test_runner::RngSeed};

use super::*;

fn shown(text: &str) -> String {
    let listing = read(text);
    let rows = listing.rows.iter().map(|row| format!("{:?} {} <{}>\n", row.file, row.number, row.source.trim()));
    let messages = listing.messages.iter().map(|message| {
        let row = message.rows_before.checked_sub(1).map(|row| listing.rows[row]);
        let marked = row.zip(message.mark).map(|(row, mark)| (row.number, &row.source[mark..]));
        format!("{:?} <{}> at {marked:?}\n", message.severity, message.text)
    });
    let clean = listing.verdict.map(|verdict| verdict.is_clean);
    format!("{}made {:?}, clean {clean:?}\n", rows.chain(messages).collect::<String>(), listing.time)
}

const FAILED: &str = " CL V41.00   DOSE                        03/02/19 08:41   Page    1
  Line   Loc  Source

     1        -- No errors detected
     2     3  22: SET é = XV9.PV + lvl
\x0C CL V41.00   DOSE                        03/02/19 08:41   Page    2
  Line   Loc  Source
                          ^        ^
  **ERROR   **  XV9 not found
  **WARNING **  lvl is never set
     3        2WAY XV1
  **NOTE    **  About the line
 ***** Number of errors detected: 1
     1   NET>CL>DOSE.CL
";

#[test]
fn messages_point_into_their_rows() {
    expect![[r#"
        None 1 <-- No errors detected>
        None 2 <22: SET é = XV9.PV + lvl>
        None 3 <2WAY XV1>
        Error <XV9 not found> at Some((2, "XV9.PV + lvl"))
        Warning <lvl is never set> at Some((2, "lvl"))
        Note <About the line> at None
        made Some([2019, 3, 2, 8, 41, 0]), clean Some(false)
    "#]]
    .assert_eq(&shown(FAILED));
    for end in ["\r\n", "\r", "  \0\n"] {
        assert_eq!(shown(&FAILED.replace('\n', end)), shown(FAILED), "{end:?}");
    }
}

#[test]
fn a_file_number_is_told_from_a_line_number_with_or_without_columns() {
    let aligned = "File  Line  Loc  Text\n         1       %INCLUDE_SOURCE A\n   1     2       STEP a\n\
        \x20  1     3    1  PAUSE\n         4    5  EXIT\n*****No errors detected\n";
    expect![[r#"
        None 1 <%INCLUDE_SOURCE A>
        Some(1) 2 <STEP a>
        Some(1) 3 <PAUSE>
        None 4 <EXIT>
        made None, clean Some(true)
    "#]]
    .assert_eq(&shown(aligned));
    let squeezed: String =
        aligned.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n").collect();
    assert_eq!(shown(&squeezed), shown(aligned));
}

#[test]
fn a_message_shows_that_a_line_without_a_number_is_source() {
    let text = " CL V41.00 A\n  a remark\n   SET a = b\n           ^\n **SEVERE  **  no b\n **FATAL   **  stop\n\
        \x20  GOTO c\n **CAUTION **  odd\n";
    expect![[r#"
        None 0 <SET a = b>
        None 0 <GOTO c>
        Error <no b> at Some((0, "b"))
        Error <stop> at None
        Warning <odd> at None
        made None, clean None
    "#]]
    .assert_eq(&shown(text));
}

#[test]
fn a_script_with_the_same_suffix_is_no_listing() {
    assert!(is_listing(FAILED));
    assert!(!is_listing("square = (x) -> x ** 2\n1 + square 3\n"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..<_>::default() })]

    #[test]
    fn a_mark_is_a_place_in_its_row(text in "(File |Line Loc|\\*\\*ERROR\\*\\*|CL V1 |[19é^/: \t\n\n]){0,80}") {
        let listing = read(&text);
        for message in listing.messages.iter().filter(|message| message.rows_before > 0) {
            prop_assert!(listing.rows[message.rows_before - 1].source.is_char_boundary(message.mark.unwrap_or(0)));
        }
    }
}
