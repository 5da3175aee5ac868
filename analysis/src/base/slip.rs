//! Tells a slip of the finger from a name that may well be real.
//!
//! [`closest`](crate::base::spelling::closest) guesses what was meant once a name is known to be wrong. Here the nearness is
//! itself the evidence, so the bar is higher.

use smol_str::StrExt;

/// How readily a name that we do not know is taken for a slip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Suspicion {
    /// We know nearly all the names that can stand here.
    High,
    /// Somebody may have chosen any name.
    Low,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Slip {
    Swapped,
    Doubled,
    /// The key beside the right one, or a character that looks like it.
    Missed,
    Dropped,
    Changed,
    Added,
}

/// The candidate from which `written` is a slip. Of several, the likelier slip wins, and then the earlier candidate.
pub(crate) fn meant<'a>(
    written: &str,
    suspicion: Suspicion,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    if !written.is_ascii() {
        return None;
    }
    let written = written.to_ascii_uppercase();
    let near = candidates.into_iter().filter(|known| known.is_ascii() && known.len().abs_diff(written.len()) <= 1);
    let slips = near.filter_map(|known| {
        let (slip, place) = between(written.as_bytes(), known.to_ascii_uppercase_smolstr().as_bytes())?;
        is_telling(slip, place, known.len(), suspicion).then_some((slip, known))
    });
    slips.min_by_key(|&(slip, _)| slip).map(|(_, known)| known)
}

/// The one slip that makes `written` of `known`, and the place of the first character that differs.
fn between(written: &[u8], known: &[u8]) -> Option<(Slip, usize)> {
    let place = written.iter().zip(known).take_while(|(ours, theirs)| ours == theirs).count();
    let slip = match (&written[place..], &known[place..]) {
        // Names are numbered all the time: SP1, SP2, RATE10.
        ([b'0'], [b'O']) if place >= 3 => Slip::Missed,
        ([last], [] | [_]) | ([] | [_], [last]) if last.is_ascii_digit() => return None,
        (ours, theirs) if ours.iter().chain(theirs).all(u8::is_ascii_digit) => return None,
        ([a, b, ours @ ..], [c, d, theirs @ ..]) if (a, b) == (d, c) && ours == theirs => Slip::Swapped,
        ([a, ours @ ..], [b, theirs @ ..]) if ours == theirs && is_missed(*a, *b) => Slip::Missed,
        ([_, ours @ ..], [_, theirs @ ..]) if ours == theirs => Slip::Changed,
        ([extra, ours @ ..], theirs) if ours == theirs && known[..place].last() == Some(extra) => Slip::Doubled,
        ([_, ours @ ..], theirs) if ours == theirs => Slip::Added,
        (ours, [_, theirs @ ..]) if ours == theirs => Slip::Dropped,
        _ => return None,
    };
    Some((slip, place))
}

fn is_missed(one: u8, other: u8) -> bool {
    let neighbours: [&[u8]; 5] = [b"QWERTYUIOP", b"ASDFGHJKL", b"ZXCVBNM", b"O0", b"I1L"];
    neighbours.iter().flat_map(|row| row.windows(2)).any(|pair| pair == [one, other] || pair == [other, one])
}

/// Short names lie close together, and names of one family often differ in their first letter: CAS, BCAS, RCAS.
fn is_telling(slip: Slip, place: usize, length: usize, suspicion: Suspicion) -> bool {
    let least = match (suspicion, slip, place) {
        (Suspicion::High, Slip::Swapped | Slip::Doubled | Slip::Missed, _) => 2,
        (Suspicion::High, Slip::Changed | Slip::Added, 0) => 5,
        (Suspicion::High, _, _) => 3,
        (Suspicion::Low, Slip::Doubled, _) => 2,
        (Suspicion::Low, Slip::Swapped, _) => 3,
        (Suspicion::Low, _, 0) => 7,
        (Suspicion::Low, Slip::Missed, _) => 4,
        (Suspicion::Low, Slip::Dropped, _) if place + 1 < length => 4,
        (Suspicion::Low, _, _) => 6,
    };
    length >= least
}

#[cfg(test)]
mod tests {
    use super::{Suspicion::*, *};

    #[test]
    fn a_slip_is_told_from_another_name() {
        // What is written, what is known, and whether it is a slip under high and under low suspicion.
        let verdicts = [
            ("mdoe", "MODE", true, true),
            ("PVV", "PV", true, true),
            ("MODATR", "MODATTR", true, true),
            ("PVHITO", "PVHITP", true, true),
            ("AUT0", "AUTO", true, true),
            ("VP", "PV", true, false),
            ("MODEL", "MODE", true, false),
            ("NODE", "MODE", true, false),
            ("STAGE", "STATE", true, false),
            ("RCAS", "BCAS", false, false),
            ("SP2", "SP", false, false),
            ("PV1", "PVP", false, false),
            ("RATE", "RATE1", false, false),
            ("RATE21", "RATE12", false, false),
            ("KP", "K", false, false),
            ("MODE", "mode", false, false),
            ("MANUAL", "MAN", false, false),
        ];
        for (written, known, high, low) in verdicts {
            let found = [High, Low].map(|suspicion| meant(written, suspicion, [known]).is_some());
            assert_eq!(found, [high, low], "{written} for {known}");
        }
    }

    #[test]
    fn the_likelier_slip_wins() {
        assert_eq!(meant("PVV", High, ["PVP", "PV"]), Some("PV"));
    }
}
