//! A made-up export of any size.

use crate::plant::Plant;

/// A plant with one export of `count` points, about 30 settings each, and one program that needs them all indexed.
pub(crate) fn plant(count: usize) -> (Plant, usize) {
    let export: String = (0..count).map(record).collect();
    let program = "SEQUENCE one (HPM; POINT P0)\nEXTERNAL P1, UNBUILT\nPHASE go (KEEPENB)\nOPEN P1, UNBUILT\nEND one\n";
    (Plant::new(&[("POINTS.EB", &export), ("ONE.CL", program)]), export.lines().count())
}

fn record(number: usize) -> String {
    let (point_type, own) = match number % 4 {
        0 => ("PRMODNIM", "SEQSLTSZ = 40\nSPLOCK   = OPERATOR\nACP      = --\n"),
        1 => ("DICMPNIM", "STATETXT(1) =\"OPEN    \"\nSTATETXT(0) =\"CLOSED  \"\nDODSTN(1) = !DO01S01.SO\n"),
        2 => ("REGCLNIM", "EUDESC   =\"KG/H    \"\nPVEUHI   = 250.0\nCISRC(1) = P3.PV\n"),
        _ => ("ANINNIM", "EUDESC   =\"DEG C   \"\nPVEUHI   = 200.0\nPVEULO   = 0.0\n"),
    };
    let (network, node, slot) = (1 + number / 5000, 1 + number / 250 % 20, 1 + number % 250);
    let others: String = (0..22).map(|other| format!("PARAM{other:<3} = {}.0\n", number % 97)).collect();
    format!(
        "{{SYSTEM ENTITY P{number}( )}}\n&T {point_type}\n&N P{number}\nPTDESC   =\"POINT NUMBER {number:<11}\"\n\
         UNIT     = 01\nNTWKNUM  = {network:02}\nNODENUM  = {node:02}\nSLOTNUM  = {slot}\n{own}{others}"
    )
}
