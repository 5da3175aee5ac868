//! Our choices where the CL manuals are silent or disagree.

use crate::world::{Reading, readings};

readings! {
    HALF "A value that ends in exactly one half was rounded. We round away from zero; the manuals give no rule \
          (CL/AM 2.3.1; CL/APM 2.3.1).";
    MOD "MOD gave the fraction of the quotient, by the manuals' only formula, although they call it a remainder. Write \
         `assume mod = remainder` or `assume mod = fraction` for what your system does (CL/AM 2.3.1; CL/APM 2.3.1).";
    UNDERFLOW "A result was too small for full precision. We let it lose digits gradually, with no error; the manuals do \
               not mention underflow (CL/AM 2.3.1.2; CL/APM 2.3.1.2).";
    DOMAIN "A power, a logarithm or an angle function was used at or beyond the edge of its domain. We give what IEEE \
            arithmetic gives; the manuals have no rule (CL/AM 4.3.7.1; CL/APM 4.5.1).";
    BAD_IN_RANGE "A bad value was tested against a range. We take IN to be false and NOT IN to be true (CL/APM 2.7.4.4).";
    REVERSED_RANGE "A range test had its greater end first. We take it that such a range holds nothing (CL/AM 2.5.4.4; \
                    CL/APM 2.7.4.4).";
    TIME_OVERFLOW "A Time overflowed, or was made of a bad or infinite number. We take that to be a fault of the program \
                   (CL/AM 2.3.2; CL/APM 2.3.2).";
    NEGATIVE_TIME "A negative Time was sent. We show its true value, and the system shows nonsense (CL/AM 2.5.3; CL/APM \
                   2.7.3).";
    SHORT_CUT "A condition's right side would have faulted, and was left out since the left side decided. The manual \
               promises that only for blocks (CL/APM 2.7.4.6).";
    TWO_STATES "A flag was used both as a Logical and as a LOCAL with two states. We take the first state to be Off \
                (CL/APM 2.6.2.2).";
    PADDED_STRINGS "Two strings differed only in trailing blanks. We take them to be equal, as the rule says, although an \
                    example ranks them (CL/AM 2.3.6.1).";
    LENGTH "Len was taken of a string that ends in blanks. We do not count them; the manual can be read either way (CL/AM \
            4.3.7.4).";
    LONG_STRING "A string was too long for a LOCAL. We cut it, as a store into a parameter does (CL/AM 2.3.6).";
    SUBSCRIPT "A subscript was outside its array. We take that to be a fault that ends the block's run or stops the \
               sequence; the manuals do not say (CL/AM 2.3.5; CL/APM 2.3.4).";
    BAD_STORE "A sequence stored a bad value into a parameter. We take it that only numerics admit one; write `allow bad \
               NAME` if this one does (CL/APM 2.3.1.1).";
    BAD_MOVE "Move_Parameter copied a bad value. We report BadValSt in its status, although the manual also says that \
              this is no error (CL/AM 4.3.7.5).";
    LOST_FETCH "A program fetched from a point that could not be reached. We give a bad Number and go on, and take any \
                other type to be a fault (CL/AM 2.3.1.1).";
    MINOR "A block's store failed with a minor status. We note it in CLBLKERR and go on (CL/AM I.8.3).";
    BOX_ARRAY "A foreground block fetched from an array of a controller's box. We abort it with CnfErr (CL/AM 2.3.4.8).";
    INDIRECTION "An indirect reference led to no point, to the block's own or to a parameter of another type. We abort \
                 with CnfErr (CL/AM 2.3.8.2).";
    FORMAT "A number was formatted. The language of formats is in a manual that we lack, so the text is an approximation \
            (CL/AM 4.3.7.5; CL/APM 4.5.3.2).";
    MESSAGE "A message held a number. We write six significant digits, with one blank between items; the manuals do not \
             say (CL/AM 3.2.10.2; CL/APM 3.2.14.2).";
    LONG_MESSAGE "A message was longer than 60 characters. We cut a block's at 60, and a sequence's at 71 for the log and \
                  at 60 for the screen alone (CL/AM 3.2.10; CL/APM 3.2.14.2).";
    NO_BRANCH "No condition of a conditional value held. We store nothing, and abort with ProgErr or stop as FAIL does \
               (CL/AM 3.2.3.2; CL/APM 3.2.3.2).";
    FALLING_LOOP "A LOOP's first bound was above its last. We run its body once (CL/AM 3.2.7.2; CL/APM 3.2.9.2).";
    MOVING_BOUND "The upper bound of a sequence's LOOP changed while it ran. We compute it anew at each REPEAT; the manual \
                  says both that and the opposite (CL/APM 3.2.9.2).";
    REPEAT_FIRST "A REPEAT was reached without its LOOP. We abort a block with ProgErr, and let a sequence use the counter \
                  as it stands (CL/AM 3.2.8.2; CL/APM 3.2.10.2).";
    UNASSIGNED_OUT "A subroutine did not set an OUT argument. We hand back what a new LOCAL holds; the manual also says \
                    that the old value comes back (CL/AM 4.3.3).";
    DEPTH "Calls nested deeper than we allow. The manual gives no depth; write `assume depth = ...` for another (CL/AM \
           2.4.6.2).";
    BY_REFERENCE "A sequence gave up control inside a subroutine that has arguments. We pass them by reference, so changes \
                  show at once on both sides; the manual does not say (CL/APM 3.2.13.2).";
    BLOCK_ORDER "Two unnumbered blocks at one insertion point use the same parameter. We run them in the order in which \
                 they were loaded (CL/AM 4.2.5).";
    QUEUED_STORE "A foreground block read a parameter of another node after storing into it. We give the old value, since \
                  the store waits for the end of the point's processing (CL/AM 2.3.8.2).";
    AFTER_ABORT "A block aborted before other blocks of its point. We run those all the same; the manual says only that the \
                 effect depends on the type of point (CL/AM 3.2.12).";
    JUMPS "A block was aborted for running too long. The manual gives no limit; ours counts backward jumps, and `assume \
           jumps = ...` changes it (CL/AM 3.2.5.2).";
    PROCESS_VALUE "After a block at PV_Alg we copy PVCALC to PV, and do none of the point's other processing (CL/AM 4.2).";
    CYCLE "A sequence gets one turn in each cycle, of 1 s unless `assume cycle = ...` says otherwise, and each preemption \
           point costs one. The manual gives no timing, so leave slack (CL/APM 4.1).";
    HELD_STORE "A sequence read an I/O parameter after storing into it in the same turn. We give the old value, since the \
                store waits for the next preemption point (CL/APM 2.5.6).";
    PREFETCHES "A step and the enabled handlers' events needed more than 12 prefetches. We stop the sequence as its turn \
                begins; the system may run part of the step first (CL/APM 2.5.5).";
    NO_ALARM "A state change has an error clause, and nothing says that its point has a command disagree alarm. So we do \
              not wait for the device; write `feedback POINT within ...` if it has one (CL/APM 3.2.5.3).";
    REFUSED_COMMAND "A command with an error clause was refused by a point without a command disagree alarm. We run the \
                     clause, as the manual's table does; its prose ignores it (CL/APM 3.2.5.3).";
    TIE "A WAIT's condition came true in the cycle in which its time ran out. We let the condition win (CL/APM 3.2.12.2).";
    PHASE_ALARM "A phase ran past its ALARM time. We set PHASEAL and go on; the manual does not say what happens (CL/APM \
                 4.1.4).";
    KEPT_HANDLERS "A handler with an ENB resumed at a KEEPENB phase. We keep only what that ENB names; the manual also says \
                   that the earlier handlers stay (CL/APM 4.2.1.2).";
    GOTO_FROM_HANDLER "A handler left by GOTO PHASE. We treat that as RESUME (CL/APM 3.2.7.2).";
    RESUMED "The operator resumed a sequence after a fault. We go on at the next statement; the manual promises that only \
             for FAIL (CL/APM 3.2.16).";
}
