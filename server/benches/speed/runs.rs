//! A plant for `clextol test`: ten sequences that make batch after batch, and ten blocks that never rest.

use crate::plant::Plant;

const SEQUENCE: &str = "\
SEQUENCE batch# (HPM; POINT R#)
EXTERNAL XV#, LI#, TC#, TI#
LOCAL batches : NUMBER AT NN(1)
LOCAL minute : NUMBER AT NN(2)
PHASE fill (HOLD shut)
  open XV#
  WAIT LI#.PV > 80 (WHEN 1 HOURS: INITIATE HOLD)
  closed XV#
PHASE cook (KEEPENB)
STEP heat
  SET TC#.SP = 90
  WAIT TI#.PV > 85
STEP soak
tick: LOOP FOR minute IN 1..60
    WAIT 1 MINS
  REPEAT tick
  SET TC#.SP = 20
STEP drain
  WAIT LI#.PV < 2
  SET batches = batches + 1
  SEND: \"batch\", batches, \"is out\"
  GOTO PHASE fill
END batch#
HOLD HANDLER shut (WHEN LI#.PV > 95)
  closed XV#
END shut
";

const BLOCK: &str = "\
PACKAGE
CUSTOM
  PARAMETER smooth, total, runs
    VALUE 0
  PARAMETER high : LOGICAL
END CUSTOM
BLOCK filter# (GENERIC; AT General)
  EXTERNAL LI#
  LOCAL level
  SET level = LI#.PV
  IF Badval(level) THEN EXIT
  SET smooth = smooth + 0.1 * (level - smooth)
  SET total = total + smooth / 3600
  SET runs = runs + 1
  SET high = (WHEN smooth > 70: On; WHEN OTHERS: Off)
END filter#
END PACKAGE
";

const PRELUDE: &str = "\
load BATCH#.CL
load FILTER#.CL on K#
set R#.NN(1) = 0
set LI#.PV = 0
set TI#.PV = 20
set TC#.SP = 20
when XV#.OP = open then ramp LI#.PV to 85 in 2# min
when TC#.SP = 20 then ramp LI#.PV to 0 in 15 min
follow TI#.PV from TC#.SP after 10 min
start batch#
always not batch# in shut
";

pub(crate) fn plant(days: usize) -> Plant {
    let (plant, mut scenario) = (Plant::new(&[]), String::new());
    for number in (0..10).map(|number| number.to_string()) {
        plant.write(&format!("BATCH{number}.CL"), SEQUENCE.replace('#', &number));
        plant.write(&format!("FILTER{number}.CL"), BLOCK.replace('#', &number));
        scenario += &PRELUDE.replace('#', &number);
    }
    let story = format!(
        "scenario \"batches\"\nwait {days} d\nexpect R9.NN(1) >= {}\nexpect K9.RUNS = {}\n",
        10 * days,
        86400 * days
    );
    plant.write("plant.scenario", scenario + &story);
    plant
}
