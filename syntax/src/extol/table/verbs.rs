//! Every statement: its section of the manual, its syntax in the table's notation, and its purpose.

macro_rules! verbs {
    ($($verb:ident $section:literal $notation:literal $purpose:literal)*) => {
        /// Which statement something is.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Verb { $($verb,)* }

        impl Verb {
            pub const ALL: &[Self] = &[$(Self::$verb,)*];

            pub fn section(self) -> &'static str {
                match self { $(Self::$verb => $section,)* }
            }

            /// What the statement does, in Markdown.
            pub fn purpose(self) -> &'static str {
                match self { $(Self::$verb => $purpose,)* }
            }

            pub(super) fn notation(self) -> &'static str {
                match self { $(Self::$verb => $notation,)* }
            }
        }
    };
}

verbs! {
    // Flow of control.
    If "5.43" "if <condition> is {true / false} [then]"
        "Runs the statements up to `else` or `endif` when the condition has the stated truth. Any number but 0 is true."
    Else "5.43" "else" "Starts the statements that run when those after `then` do not."
    EndIf "5.43" "endif" "Ends an `if`."
    While "5.103" "while <condition> is {true / false} repeat"
        "Runs the statements up to `endwhile` for as long as the condition has the stated truth, testing before each \
        round."
    EndWhile "5.103" "endwhile" "Ends a `while` loop."
    Repeat "5.80" "repeat" "Starts a loop that runs at least once and is tested at its `endrepeat`."
    EndRepeat "5.80" "endrepeat | when <condition> is {true / false}"
        "Ends a `repeat` loop, and tests whether to go round again."
    Switch "5.94" "switch on <selector> between"
        "Jumps to the `case` that has the selector's value, or else to `default:`."
    Case "5.8" "case <constant>:"
        "Marks where a `switch` goes on for one value. Without a `break`, it runs on into the next case."
    Default "5.17" "default:" "Marks where a `switch` goes on when no `case` matches."
    EndSwitch "5.94" "endswitch" "Ends a `switch`."
    Break "5.6" "break" "Leaves the innermost loop, `switch` or `opdec`."
    Continue "5.14" "continue" "Skips the rest of this round of the innermost loop."
    Label "5.49" ".<label>"
        "Names a place that `goto`, `gosub`, `run operation` and `restart` can go to. The dot stands in column 1."
    Goto "5.41" "goto <label>" "Jumps to a label of this file."
    Gosub "5.40" "gosub <label>" "Runs the statements from a label up to a `retsub`, then comes back."
    Retsub "5.84" "retsub" "Goes back to the statement after the latest `gosub`."
    Exit "5.28" "exit"
        "Ends this step, also from inside a subroutine. After a main step the next one starts; after a hold step the \
        operation stays on hold."
    ExitOperation "5.29" "exit operation" "Ends this step and its whole operation."
    Wait "5.100" "wait <duration> [ticks / seconds / minutes / ~second]"
        "Pauses for at least this long, and lets other operations run. A second has 60 ticks."
    Sleep "5.88" "sleep" "Pauses until another operation or an event wakes this one."

    // Subroutines.
    Begin "5.5" "begin subroutine [with arguments <parameters>]"
        "Marks where a subroutine starts, and names the variables that receive its arguments."
    Call "5.7" "call subroutine <subroutine> [with arguments <arguments>] [and return value in <result>]"
        "Runs the subroutine of that name in `subs`. Pass a pointer to let it change a variable."
    Return "5.85" "return from subroutine [with value <value>]" "Goes back to the caller, with a number or else with 0."

    // Variables.
    Declare "5.16" "declare temporary variable <name> of type <type>"
        "Makes a variable that starts at 0 and lasts while this step or subroutine runs. It is known from here to the \
        end of the file."
    Let "5.50" "let <destination> {= <value> / equal <value> / ~equal to <value> / point to <variable> / point to \
        block <block>}"
        "Stores a value in a variable or database field, or aims a pointer."
    Format "5.35" "format [<values>] {using / ~using format} <format> into <string> [confirm]"
        "Builds a string from values, with conversions like those of C's `printf`."
    Unformat "5.97" "unformat <text> {using / ~using format} <format> into <targets> [and return count in \
        <count-read>] [confirm]"
        "Takes values out of a string, with conversions like those of C's `scanf`."
    Get "5.36" "get <variable-name> of unit <unit> into <target> [confirm]"
        "Copies a variable from another unit. A string holds the variable's name."
    GetVariable "5.39" "get variable <unit-variable> of unit <unit> into <target> [confirm]"
        "Copies a variable from a unit that can be chosen at run time."
    Put "5.75" "put <variable> into <variable-name> of unit <unit> [confirm]"
        "Copies a local variable to another unit. A string holds the name of the variable there."
    PutVariable "5.76" "put variable <variable> into <unit-variable> of unit <unit> [confirm]"
        "Copies a local variable to a unit that can be chosen at run time."
    GetSize "5.37" "get cgs size of <variable> into <size> [confirm]"
        "Gives the number of bytes that the variable takes in a CGS-compatible file."
    GetTime "5.38" "get system time into <target> [as UTC]"
        "Gives the time: seconds since 1970 in a `long`, or date and time in a string of at least 22 characters."
    Instate "5.45" "instate recipe <recipe> [on unit <unit>] [confirm]" "Sets a unit's variables from a loaded recipe."

    // Operations and units. Without `on unit`, a statement is about the step's own unit.
    Attach "5.2" "attach to <unit> [confirm]"
        "Reserves a unit for this operation, or fails if another operation has it. An empty name means the own unit."
    Detach "5.21" "detach from <unit> [confirm]" "Releases a unit that this operation reserved."
    Run "5.86" "run operation <operation> [on unit <unit>] [at step <step>] [at label <label-name>] [confirm]"
        "Starts another operation, killing it first if it is running."
    Hold "5.42" "hold operation <operation> [on unit <unit>] [confirm]"
        "Moves another operation from its main step to the matching hold step."
    Restart "5.81" "restart [to step <step>] [at label <label-name>] [confirm]"
        "Leaves a hold step for a main step: where that was interrupted, unless a step or label is named."
    Suspend "5.92" "suspend operation <operation> [on unit <unit>] [confirm]"
        "Freezes another operation until it is resumed."
    Resume "5.82" "resume operation <operation> [on unit <unit>] [confirm]" "Lets a suspended operation go on."
    Kill "5.47" "kill operation <operation> [on unit <unit>] [confirm]"
        "Ends an operation, and releases the units that it reserved."
    KillAll "5.48" "kill all operations [on unit <unit>] [confirm]" "Ends every operation of a unit but this one."
    Wakeup "5.101" "wakeup operation <operation> [on unit <unit>] [confirm]"
        "Lets an operation go on after its `sleep`."
    WakeupAll "5.102" "wakeup all operations [on unit <unit>] [confirm]"
        "Lets every sleeping operation of a unit go on."
    FetchOperation "5.31" "fetch status of operation <operation> [on unit <unit>] into <status> [confirm]"
        "Gives an operation's `OPS_` bits, or 0 if it is not loaded."
    FetchRecipe "5.32" "fetch status of recipe <recipe> [on unit <unit>] into <status> [confirm]"
        "Gives `REC_READY` if a recipe is loaded, or else 0."
    FetchUnit "5.33" "fetch status of unit <unit> into <status> [confirm]"
        "Gives `UNS_READY` if a unit is loaded, or else 0."

    // The process database.
    Drive "5.26" "drive <element> to {open / closed / ~close / state <state>} [confirm]"
        "Sends a device to one of its states, 1 to 8. `closed` is state 1 and `open` state 2, however the device \
        names them."
    Set "5.87" "set <block> {to {manual / auto} / output | to <number> / setpoint | to <number> / cascade | to {open \
        / closed}} [confirm]"
        "Changes a control loop's mode, output, setpoint or cascade, which `let` cannot do safely."
    StartTimer "5.89" "start timer <block> {up / down} [with value <number>] [confirm]"
        "Starts a timer block from a value, or else from 0."
    StopTimer "5.90" "stop timer <block> [confirm]" "Stops a timer block, which keeps its value."
    ResumeTimer "5.83" "resume timer <block> {up / down} [confirm]"
        "Lets a timer block count on from its present value."
    FetchElement "5.30" "fetch status of elt <element> into <status> [confirm]"
        "Gives the number of an element's prototype, or -1 if it cannot be reached."
    Link "5.51" "link <field> as reference to <field-name> [confirm]"
        "Connects an input or output field to the field that a string names, in place of any earlier link."
    Unlink "5.98" "unlink <field> [confirm]" "Removes a field's link."
    Trend "5.96" "trend <field> {with deadband <deadband> [and cycle <cycle>] / off} [confirm]"
        "Starts or stops recording a field in the batch history, whenever it has moved by more than the deadband."

    // The operator.
    Print "5.74" "print [with prefix / without prefix] [<values>] {using format / ~using} <format> on <typers> [with \
        code <code>]"
        "Sends a message of up to 131 bytes to consoles, typers or the batch history. The prefix is the date and time."
    DeleteCode "5.19" "delete code <code> on <typers> [confirm]" "Takes printed messages off the alarm summary."
    Batchlog "5.4" "batchlog into <log-name> [using <unit>] [confirm]"
        "Chooses the batch history file for a unit's messages."
    Openter "5.56" "openter <message> into <answer> [authorized by <right>] [with timeout after <time> minutes] [with \
        value <value>] [without tracking] [signed]"
        "Asks the operator for a number or a string, and waits. The value is stored if the time runs out."
    Opdec "5.52" "opdec <message> [with timeout after <time> minutes] [without tracking]"
        "Asks the operator to pick one of the choices up to `endopdec`, and waits."
    Choice "5.11" "choice: <text> [authorized by <right>] [without tracking] [signed]"
        "Offers one answer in an `opdec`. Without a `break`, it runs on into the next choice."
    DefaultChoice "5.18" "default choice: <text> [authorized by <right>] [without tracking] [signed]"
        "Offers the answer of an `opdec` that is selected at first."
    Info "5.44" "info: <text>" "Shows a line in an `opdec` that cannot be selected."
    Timeout "5.95" "timeout:" "Marks where an `opdec` goes on when nobody answers in time."
    EndOpdec "5.52" "endopdec" "Ends an `opdec`."
    Authenticate "5.9" "check authentication of <user> with password <password> into <granted> [confirm]"
        "Gives 1 if the password is the user's, or else 0."
    Authorize "5.10" "check authorization of <user> for <right> [on unit <unit>] into <granted> [confirm]"
        "Gives 1 if the user has the right on the unit, or else 0."

    // Pagers. The message type is ALARM unless another is given.
    PagerSend "5.63" "pager send group <group> [user <user>] [message <message-type>] [confirm]"
        "Pages a group. Without a user, the call escalates from one user to the next."
    PagerDelete "5.57" "pager delete [message <message-type>] [on unit <unit>] [confirm]"
        "Withdraws a unit's pending pager messages."
    PagerDeleteGroup "5.58" "pager delete group <group> [user <user>] [message <message-type>] [confirm]"
        "Withdraws the pager messages that were sent to a group."
    PagerDisable "5.59" "pager disable [message <message-type>] [on unit <unit>] [confirm]"
        "Turns a unit's pager messages off."
    PagerEnable "5.60" "pager enable [message <message-type>] [on unit <unit>] [confirm]"
        "Turns a unit's pager messages on."
    PagerEscalation "5.61" "pager escalation time <number> group <group> user <user> [on unit <unit>] [confirm]"
        "Sets how many minutes pass before a call moves on from this user. With -1 the user is passed over."
    PagerAssign "5.62" "pager {pager1 / pager2 / pager3} <number> group <group> user <user> [on unit <unit>] [confirm]"
        "Gives a user the pager with this number."

    // Files.
    Create "5.15" "create file <path> [in mode <mode>] as file number <new-file> [confirm]"
        "Makes an empty file, or empties one, and opens it. The mode is READ unless another is given."
    Open "5.53" "open file <path> [in mode <mode>] as file number <new-file> [confirm]"
        "Opens a file that exists. The mode is READ unless another is given."
    OpenProcess "5.54" "open process <command> on <host> [as user <user>] [in mode <mode>] as file number <new-file> \
        [confirm]"
        "Starts a command on a host, to be read from or written to like a file."
    Close "5.12" "close file number <open-file> [confirm]" "Closes a file. An operation can have 32 open at once."
    Read "5.77" "read <count> {bytes / items / ~item} from file number <file> into <target> [and return count in \
        <count-read>] [confirm]"
        "Reads from a file into a variable, and sets `_eof` if nothing is left."
    Write "5.104" "write <count> {bytes / items / ~item} to file number <file> from <variable> [and return count in \
        <count-written>] [confirm]"
        "Writes a variable to a file."
    Position "5.73" "position file number <file> at <offset> [absolute / relative / endrelative] [and return position \
        in <position>] [confirm]"
        "Moves to a place in a file, counted from its start, from the present place or from its end."
    Rename "5.79" "rename file <path> to file <new-path> [confirm]"
        "Renames a file, replacing any that has the new name."
    Delete "5.20" "delete file <path> [confirm]" "Removes a file, if it exists."
    IoControl "5.46" "iocontrol on <open-file> function <function> [with argument <argument>] [confirm]"
        "Flushes or configures a terminal or serial line."

    // The watchdog.
    AttachWatchdog "5.3" "attach to watchdog | with timeout after <time> seconds {warning / fatal} [confirm]"
        "Has the watchdog supervise this operation from its next `strobe watchdog`. `fatal` drops the relay when a \
        strobe is late."
    DetachWatchdog "5.22" "detach from watchdog [confirm]" "Ends the watchdog's supervision of this operation."
    DetachOperation "5.23" "detach operation <operation> from watchdog [confirm]"
        "Ends the watchdog's supervision of an operation of the own unit."
    Strobe "5.91" "strobe watchdog" "Tells the watchdog that this operation is alive."
    SuspendWatchdog "5.93" "suspend watchdog"
        "Pauses the watchdog's supervision of this operation until the next strobe."
    EnableWatchdog "5.27" "enable watchdog" "Starts the controller's watchdog output pulsing."
    DisableWatchdog "5.25" "disable watchdog" "Drops the controller's watchdog, as a system failure would."
    FetchWatchdog "5.34" "fetch status of watchdog | into <status> [confirm]"
        "Gives 1 if the watchdog output is pulsing, or else 0."

    // The flow chart, and the version.
    PapTitle "5.72" "pap title <title>" "Sets the flow chart's title."
    PapBox "5.64" "pap box [<level>,] <title>"
        "Folds the statements up to `pap endbox` into one box of the flow chart. An empty title hides them."
    PapEndBox "5.65" "pap endbox" "Ends a `pap box`."
    PapLiteral "5.69" "pap literal" "Shows the source up to `pap endliteral` in the flow chart as it is written."
    PapEndLiteral "5.66" "pap endliteral" "Ends a `pap literal`."
    PapFilter "5.67" "pap filter <keywords>"
        "Leaves statements out of the flow chart from here on. They are named by their opening keywords, between \
        commas."
    PapNoFilter "5.70" "pap nofilter <keywords>" "Undoes a `pap filter`."
    PapReplace "5.71" "pap replace <title>" "Shows this text in the flow chart in place of the statement before."
    PapFormfeed "5.68" "pap formfeed" "Asks for a new page of the flow chart."
    Version "5.99" "version <version>" "Puts a version text into the translated step, where `_version` points to it."

    // Retired statements, which are translated but do nothing useful.
    OpenTerminal "5.55" "open terminal <device> {as file number <target> / ionumber in <target>} [confirm]"
        "Was never implemented: use `open file`."
    CloseTerminal "5.13" "close terminal <device> [confirm]" "Is no longer supported: use `close file number`."
    Dialogue "5.24" "dialogue on <device> question <values> using format <pattern> answer into <target> [confirm]"
        "Was never implemented: use `openter`."
    ReadFrom "5.78" "read from <device> using format <pattern> into <targets> [confirm]"
        "Was never implemented: use `read` and `unformat`."
    WriteTo "5.105" "write to <device> variables <values> using format <pattern> [confirm]"
        "Was never implemented: use `format` and `write`."

    // The declarations of `unitvars` and `structures`. They come last.
    Flag "3.3.1" "flag <name>" "Declares a whole number from 0 to 127, in one byte."
    Byte "3.3.1" "byte <name>" "Declares a whole number from -128 to 127, in one byte."
    Integer "3.3.1" "integer <name>" "Declares a whole number from -32768 to 32767, in two bytes."
    Long "3.3.1" "long <name>" "Declares a whole number in four bytes."
    Float "3.3.2" "float <name>" "Declares a floating-point number with about 6 digits, in four bytes."
    Double "3.3.2" "double <name>" "Declares a floating-point number with about 15 digits, in eight bytes."
    String "3.3.3" "string <name> <length>" "Declares a string of up to this many characters."
    Structure "3.3.5" "structure <name> <structure>"
        "Declares a variable or member of a type from the `structures` file."
    Array "3.3.4" "array <name> <rows> [<columns>] [~of] <type>"
        "Declares an array, whose subscripts start at 0. For a plain list, give it one column."
    Pointer "3.3.6" "pointer <name> [~to] <type>"
        "Declares a pointer to a variable or, with `prototype`, to a block of the process database."
    Struct "3.3.5" "struct <name>" "Defines a structure type, whose members follow up to `end`."
    End "3.3.5" "end" "Ends a `struct`."
}
