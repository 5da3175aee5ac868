use expect_test::expect;
use proptest::{prelude::*, test_runner::RngSeed};

use super::*;

fn records(text: &str) -> String {
    let mut shown = String::new();
    read(text, |record| {
        shown += &format!("{} {}:", record.tag.unwrap_or("?"), record.point_type.unwrap_or("?"));
        for Setting { name, index, value } in &record.settings {
            let index = index.map(|index| format!("({index})")).unwrap_or_default();
            shown += &format!(" {name}{index}=<{}>", value.text().unwrap_or_default());
        }
        shown.extend(record.damage.iter().map(|damage| format!(" ! <{}> {}", &text[damage.range], damage.message)));
        shown.push('\n');
    });
    shown
}

const VALVE: &str = "{IDF NET>DB>UCN2.DB, ENTITY XV1( ) }\n&T DICMPNIM\n&N XV1\n&M 4\n\
    PTDESC   =\"2\"\" INLET = A \0\0\"  NODENUM = 07\nSTATETXT( 1) =\"FILL    \"\nDODSTN(2) = --  UNIT =  PERIOD = 1 SEC\n\
    { a remark }\nPVEULO = -5.0 {cold}\n&T NEWKIND\n&N 2A\n";

#[test]
fn records_with_and_without_a_header() {
    expect![[r#"
        XV1 DICMPNIM: PTDESC=<2" INLET = A> NODENUM=<07> STATETXT(1)=<FILL> DODSTN(2)=<> UNIT=<> PERIOD=<1 SEC> PVEULO=<-5.0>
        2A NEWKIND:
    "#]]
    .assert_eq(&records(VALVE));
}

#[test]
fn line_ends_and_padding_change_nothing() {
    for end in ["\r\n", "\r", "  \0\n", "\n\0\0", "\n\n\u{FEFF}"] {
        assert_eq!(records(&(VALVE.replace('\n', end) + "\x1A\0\0")), records(VALVE), "{end:?}");
    }
}

#[test]
fn damage_stays_in_its_record() {
    let text = "stray words\n&T A\n&N ONE\nPTDESC =\"CUT\nUNIT = 1\n&T A\nUNIT = 2\n&N THREE\nUNIT 3\n\
        {SYSTEM ENTITY FOUR( )}\n&T A\n&N\n&T A\n&N FIVE\n&N SIX\n";
    expect![[r#"
        ? ?: ! <stray words> this is not a setting of the form `NAME = value`
        ONE A: UNIT=<1> ! <"CUT> this string has no closing quotation mark
        ? A: UNIT=<2> ! <&T A> this record has no `&N` line with its tag
        THREE ?: ! <UNIT 3> this is not a setting of the form `NAME = value`
        FOUR A: ! <&N> `&N` needs one tag after it
        FIVE A:
        SIX ?: ! <SIX> this record has no `&T` line with its type
    "#]]
    .assert_eq(&records(text));
}

#[test]
fn a_type_may_follow_another_command() {
    let text = "&X A\n&N ONE\nUNIT = 1\n&M B\n&N TWO\n&M OTHER\n&T C\n&X OTHER\n&N THREE\n&N FOUR\n&X D\nUNIT = 4\n";
    expect![[r#"
        ONE A: UNIT=<1>
        TWO B:
        THREE C:
        FOUR D: UNIT=<4>
    "#]]
    .assert_eq(&records(text));
}

#[test]
fn a_line_may_end_inside_a_string_or_between_words() {
    let text =
        "&T\nA\n&N\n ONE\nPTDESC =\"RINSE\r\n INLET  \" NODENUM =\n 7\nUNIT = --\nSTATETXT\n(1)\n=\n\"FI\nLL\"\n";
    expect![[r#"
        ONE A: PTDESC=<RINSE INLET> NODENUM=<7> UNIT=<> STATETXT(1)=<FILL>
    "#]]
    .assert_eq(&records(text));
}

#[test]
fn a_build_recipe_with_the_same_suffix_is_no_export() {
    assert!(is_export(VALVE) && is_export("") && is_export("PTDESC =\"CUT"));
    assert!(!is_export("name = 'zlib'\ntoolchain = \\\n{'name': 'GCC'}\n"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..<_>::default() })]

    #[test]
    fn no_text_harms_the_record_after_it(text in "(&T |&N |&|\\{IDF ENTITY |[A1é\"(){}= \0\r\n-]){0,60}") {
        let whole = records(&format!("{text}\n{VALVE}"));
        prop_assert!(whole.ends_with(&records(VALVE)), "{whole}");
    }
}
