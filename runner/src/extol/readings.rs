//! Our choices where the manual is silent or disagrees with itself. Each is noted only where it could change a result.

use crate::world::Reading;

macro_rules! readings {
    ($($name:ident $sections:literal $text:literal)*) => {
        $(pub(super) static $name: Reading = Reading(concat!($text, " (EXTOL ", $sections, ")."));)*
    };
}

readings! {
    // Numbers and strings.
    FLAG_RANGE "3.3.1" "A flag was given a value outside 0 to 127. We keep it as a byte would"
    WIDE_RESULT "3.7" "A result of two integers did not fit 16 bits. We compute whole numbers in 32 bits"
    NEGATIVE_FRACTION "5.50" "A negative fraction was stored in a whole number. We round it toward zero"
    NOT_A_NUMBER "5.50" "NaN was stored in a whole number. We store 0"
    SATURATED "5.50" "A number was too large for its place. We store the nearest that fits, as a Motorola controller \
        does; `assume processor = intel` keeps the low bits"
    LOW_BITS "5.50" "A number was too large for its place. We keep its low bits, as an Intel controller does"
    NEGATIVE_DIVISION "3.7" "A whole division with a negative operand left a remainder. We round toward zero, and `%` \
        has the sign of its left side"
    TRUNCATED_OPERAND "3.3.1, 3.7" "`%`, a shift or a bit operator was given a fraction. We cut it off"
    COMPLEMENT "3.7" "We take BNOT to turn all 32 bits, so `BNOT 1` is -2, although the manual's example gives 0"
    SHIFT "3.7" "A negative number was shifted right, or a count was outside 0 to 31. We keep the sign, and take the \
        count modulo 32"
    ZERO_POWER "3.7" "We take `0 ^ 0` to be 1"
    BOTH_SIDES "3.7" "The right side of AND or OR failed or called `tas` when the left had decided. We compute both \
        sides"
    RANDOM "3.6" "`rand()` gives a fixed series of ours, which `assume seed` chooses"
    TESTED_BIT "3.6" "`tas` met a byte that is neither 0 nor 1. We take any value but 0 as set, and store 1"
    LAYOUT "3.3.5, 4.7" "The size or the bytes of a structure were used. We align each member to its size, up to 2 \
        bytes on Motorola and 4 on Intel"
    AFTER_NUL "3.3.3" "A character after the end of a string was read. We let a store leave those as they were"
    POINTED_ROOM "3.3.6, 5.50" "A text was cut, since through a pointer a string has only the room of its present text"

    // Flow and subroutines.
    CONTINUE "4.1, 5.14, 5.80" "`continue` in a `repeat` loop led to a test that ended the loop. The manual also says \
        that it leads to the first statement"
    HIDDEN_VARIABLE "3.3, 4.3" "A step variable has the name of a unit variable. We take the name to mean the step's"
    COPIED_IN "4.2, 5.7" "A subroutine that stores into a parameter was given a variable for it. We pass a copy, and \
        leave the variable as it is"
    PRIVATE_COPY "5.5" "A string was handed to a pointer parameter. We let the pointer point to a copy"
    RETURNED_POINTER "5.85" "A subroutine returned a pointer. We pass it on, although the manual allows only numbers"
    BARE_WAIT "5.100" "A `wait` has no unit. We take ticks"
    WHOLE_TICKS "5.100" "A wait was no whole number of ticks. We round it up to the next sixtieth of a second"

    // Operations.
    ORDER "3.3, 4.10" "Operations that were ready at the same moment used the same value, and one changed it. We let \
        each run until it pauses, first come first served; `assume shuffle = on` tries other orders"
    CONSTANTS "3.8, 5.30 to 5.33" "A status was given to a program that does not name its constants, and no `strings` \
        file defines them. We take EX_OK as 0, EX_ERROR as -1, and number the others from 1 in the manual's order"
    OUTSIDE_UNIT "5.33" "A unit was named that is in no loaded tree. We take it not to exist; `unit NAME loaded` says \
        that it does"
    PAIRED_BY_NAME "3.1, 5.42" "A hold failed, since no hold step has the main step's name. `pair` names another"
    SECOND_HOLD "5.42" "An operation on hold was held again. We let that succeed and do nothing"
    HELD_STATUS "5.31" "The status was fetched of an operation whose hold step has ended. We give OPS_READY and \
        OPS_HOLD"
    RUN_WHILE_HELD "5.28, 5.86" "An operation on hold was run. We start it afresh, not at the statement that was \
        interrupted"
    RUN_ITSELF "5.41, 5.86" "An operation ran itself. We let that fail, although the manual also offers it as a long \
        jump"
    KILL_ITSELF "5.47" "An operation killed itself. We take that as `exit operation`"
    SPARED "5.48" "`kill all operations` named the caller's own unit. We spare the caller"
    ANEW "5.42, 5.81" "A restart came back to a wait, a sleep or a question. We begin it anew, with its full time"
    KEPT_VARIABLES "5.81" "A step was restarted at a label. We keep its variables, and drop its calls and gosubs"
    SUSPENDED_WAIT "5.88, 5.92" "An operation was suspended while it waited or slept. We let its time run on, and let \
        it sleep on after the resume"
    EVENT "4.4, 5.88" "An event of the database woke an operation. The manual does not say how that is set up"
    ATTACHED_TWICE "5.2, 5.21" "A unit was attached twice and then detached. We let one `detach` free it"
    LARGE_TRANSFER "5.36, 5.39" "More than 1,000 bytes went between units. We let that succeed; a controller may not"
    WATCHDOG_TIME "5.3" "A strobe was late. We let the watchdog act when its time is over; a controller may take \
        twice as long"
    STILL_SUPERVISED "5.23, 5.93" "An operation that had ended, slept or was held stayed under the watchdog, and \
        tripped it"
    RUNS_ON "5.25" "Operations ran after the watchdog had dropped. The manual does not say whether they do"

    // The process database.
    NO_RECIPE "5.32, 5.45" "A recipe was named that the scenario does not give by `recipe`. We take it not to be loaded"
    TIMER "5.89" "We let a timer count 1 a second in its field MEAS; `timer` gives another field or rate"
    TIMER_AT_ZERO "5.89" "A timer counted down to 0. We let it stop there"
    UNKNOWN_MODE "5.87" "A cascade was closed before anything had set the loop's mode. We take it to be auto"
    SPECIAL_FIELD "3.4, 5.87" "`let` stored into a field that `set` should change. We store it, but a controller may \
        refuse"
    INPUT_LINK "5.51" "We take a linked field to be an input, which follows its target at once; `output` says otherwise"
    PARENT_UNIT "5.96" "We take a trended element to belong to the operation's unit, unless its field PUNI has been set"

    // The operator.
    SHORT_TIME "5.38" "The date and time did not fit their string. We write 21 characters, and cut them"
    CUT_QUESTION "5.52, 5.56" "A question, a choice or an entry was too long. We cut it"
    DEFAULT_CHOICE "5.18, 5.52" "An `opdec` with a default choice timed out. We do not take that choice"
    NO_VALUE "5.56" "An `openter` without `with value` timed out. We store 0 or the empty string, and raise an error"
    REFUSED_ENTRY "5.56" "An entry was no number. We refuse it, and leave the question open"
    CUT_FRACTION "5.56" "A fraction was entered for a whole number. We cut it off"
    REFUSED_ANSWER "5.11, 5.56" "An answer lacked its right or its signature. We refuse it, and leave the question open"
    ANY_RIGHT "5.11, 5.56" "A question asked for a right or a signature, and the scenario has no users. We accept the \
        answer"
    ATTRIBUTE "5.74" "A message has `a=1` or `a=2`. We follow the manual's table, although its text calls that an error"

    // Formats and files.
    NEGATIVE_BITS "5.35" "A negative number was formatted without a sign. We give it 32 bits, or 16 with `h`"
    TIE "5.35" "A formatted number lay just between two roundings. We take the even one"
    NOT_FINITE "5.35" "An infinity or NaN was formatted. We write Inf, -Inf or NaN"
    KEPT_TARGET "5.35" "A formatted text was too long for its string. We leave the string as it was"
    PLAIN_D "5.97" "`unformat` read a whole number without `h` or `l`. We store 16 bits; on Motorola the manual's \
        example writes `%hd`"
    MISMATCH "5.97" "The text of `unformat` did not match its format. We stop there, and confirm with EX_OK"
    NO_FILE "5.15, 5.53" "A file or its directory was not there. Only `/` and what the scenario gives by `file` and \
        `directory` exist at the start"
    SHORT_READ "4.7, 5.77" "A read got less than it asked for. We set `_eof` only when it gets nothing"
    ITEMS "5.77, 5.104" "`items` was used outside binary mode. We take an item as one variable or element, and in \
        text mode as a string or a line with its line feed"
    AT_THE_END "4.7, 5.73" "A file was positioned at its very end. We allow that, although the manual also forbids it"
    STILL_OPEN "5.20, 5.79" "An open file was deleted or renamed. We let its number keep the old contents"
}
