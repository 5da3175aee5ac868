//! Every command and condition.
//!
//! In a pattern a word in capitals is a [`Slot`], `SLOT...` is a list with commas, and `a|b` is a choice of words.

#[derive(Debug, PartialEq, Eq)]
pub struct Form {
    pub verb: Verb,
    pub pattern: &'static str,
    /// One sentence that says what it does.
    pub summary: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    Word(&'static str),
    /// Words with `|` between them.
    Choice(&'static str),
    Slot(Slot),
    List(Slot),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Path,
    /// A point, or an EXTOL element.
    Point,
    /// A piece of storage.
    Name,
    /// A value for the last name before it.
    Value,
    Number,
    Duration,
    Date,
    Text,
    Program,
    /// A phase, step or handler of the last program before it.
    Part,
    /// A routine of an include set.
    Routine,
    Word,
    Condition,
    Command,
}

/// Each slot as a pattern has it, and in words.
const SLOTS: [(Slot, &str, &str); 14] = [
    (Slot::Path, "PATH", "a path"),
    (Slot::Point, "POINT", "a point"),
    (Slot::Name, "NAME", "a name"),
    (Slot::Value, "VALUE", "a value"),
    (Slot::Number, "NUMBER", "a number"),
    (Slot::Duration, "DURATION", "a duration, such as `5 s`"),
    (Slot::Date, "DATE", "a date, such as \"2003-05-17 06:00:00\""),
    (Slot::Text, "TEXT", "a text in quotes"),
    (Slot::Program, "PROGRAM", "a program"),
    (Slot::Part, "STEP", "a phase, step or handler"),
    (Slot::Routine, "ROUTINE", "a routine"),
    (Slot::Word, "WORD", "a word"),
    (Slot::Condition, "CONDITION", "a condition"),
    (Slot::Command, "COMMAND", "a command"),
];

impl Slot {
    pub fn in_words(self) -> &'static str {
        SLOTS[self as usize].2
    }
}

impl Piece {
    fn of(written: &'static str) -> Self {
        let stem = written.trim_end_matches("...");
        match SLOTS.iter().find(|(_, name, _)| *name == stem) {
            Some(&(slot, ..)) if stem == written => Self::Slot(slot),
            Some(&(slot, ..)) => Self::List(slot),
            None if written.contains('|') => Self::Choice(written),
            None => Self::Word(written),
        }
    }

    /// The words that it can be. A slot has none.
    pub fn words(self) -> impl Iterator<Item = &'static str> {
        let (Self::Word(words) | Self::Choice(words)) = self else { return "".split_terminator('|') };
        words.split_terminator('|')
    }
}

impl Form {
    pub fn pieces(&self) -> impl Iterator<Item = Piece> + use<> {
        self.pattern.split(' ').map(Piece::of)
    }
}

macro_rules! forms {
    ($($table:ident { $($verb:ident $($pattern:literal),+ => $summary:literal;)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Verb {
            $($(#[doc = $summary] $verb,)*)*
        }
        $(pub static $table: &[Form] = &[$($(Form { verb: Verb::$verb, pattern: $pattern, summary: $summary },)+)*];)*
    };
}

forms! {
    COMMANDS {
        Expect "expect CONDITION", "expect CONDITION within DURATION"
            => "The condition holds now. With `within`, time passes until it first holds, for at most that long.";
        Set "set NAME = VALUE" => "Stores a value from outside.";
        Wait "wait DURATION" => "Lets time pass.";
        Start "start PROGRAM" => "Starts a sequence or an operation.";
        Always "always CONDITION" => "The condition must hold from now to the scenario's end.";
        Scenario "scenario TEXT" => "Begins a scenario. What stands before the first is done before each.";
        Load "load PATH", "load PATH on POINT", "load PATH every DURATION", "load PATH on POINT every DURATION"
            => "Loads a CL file or an EXTOL tree. GENERIC blocks need their point, and blocks run every second unless a period is given.";

        Ramp "ramp NAME to NUMBER in DURATION" => "Moves a number in a straight line, while the story goes on.";
        Follow "follow NAME from NAME after DURATION" => "Each change of the second name reaches the first after that time.";
        When "when CONDITION then COMMAND" => "Gives the command each time that the condition comes to hold.";
        Stick "stick NAME" => "Nothing changes it until it is released.";
        Release "release NAME" => "It can be changed again.";
        Disconnect "disconnect POINT" => "The point or element cannot be reached.";
        Reconnect "reconnect POINT" => "The point or element can be reached again.";
        States "states NAME = WORD..." => "Gives the states of a parameter or an element, in their order.";
        File "file TEXT = TEXT..." => "Puts a file with these lines into memory.";

        Confirm "confirm" => "The operator confirms the oldest message that a sequence waits on.";
        Answer "answer VALUE", "answer VALUE as TEXT", "answer VALUE as TEXT signed TEXT", "answer", "answer as TEXT"
            => "The operator answers the oldest open question, as that user and with that password. No value takes the default choice.";
        Hold "hold PROGRAM" => "The operator starts a sequence's HOLD handler, or holds an operation.";
        Shutdown "shutdown PROGRAM" => "The operator starts a sequence's SHUTDOWN handler.";
        Emergency "emergency PROGRAM" => "The operator starts a sequence's EMERGENCY handler.";
        Resume "resume PROGRAM" => "The operator lets a stopped or paused program go on.";
        Stop "stop PROGRAM" => "The operator stops a sequence, aborts a background block or kills an operation.";
        Skip "skip PROGRAM" => "The operator steps a sequence past its WAIT.";
        Mode "mode PROGRAM = automatic|semiautomatic" => "In semiautomatic mode a sequence stops at each PAUSE.";

        Refuse "refuse NAME", "refuse NAME with VALUE"
            => "The parameter refuses the stores of CL programs, with this status or code.";
        Accept "accept NAME" => "The parameter takes stores again.";
        AllowBad "allow bad NAME" => "The parameter takes a bad value from a sequence.";
        Whole "integer NAME" => "The parameter holds whole numbers, so stores are rounded and a bad value is refused.";
        Width "width NAME = NUMBER" => "The parameter holds this many characters.";
        Feedback "feedback POINT within DURATION" => "The device has a command disagree alarm, with this feedback time.";
        Remote "remote POINT" => "The point is in another node, so a foreground block's stores into it are queued.";
        InputOutput "io POINT" => "The point is in an I/O module, so a sequence prefetches it and holds back its stores.";
        Failover "failover" => "The backup AM takes over, and the blocks that were running start again.";
        Relink "relink PROGRAM" => "Links a block again, which binds its indirect references anew.";
        Result "result ROUTINE = VALUE..." => "Calls of this routine give these values to their OUT arguments, in order.";

        Steps "steps PROGRAM = STEP..." => "Gives the order of an operation's main steps.";
        Pair "pair PROGRAM step STEP with hold STEP" => "Gives a main step a hold step of another name.";
        Safety "safety PROGRAM" => "This operation runs when another of its unit dies of an error.";
        Run "run PROGRAM at STEP", "run PROGRAM at STEP label WORD" => "The operator starts an operation in this step.";
        Restart "restart PROGRAM", "restart PROGRAM at STEP", "restart PROGRAM at STEP label WORD"
            => "The operator takes an operation off hold: where it was interrupted, or in this step.";
        Suspend "suspend PROGRAM" => "The operator freezes an operation until it is resumed.";
        Wake "wake PROGRAM", "wake PROGRAM by TEXT cause NUMBER" => "The operator, or an event of this element, ends a sleep.";
        Unload "unload PROGRAM" => "The operator deletes an operation from the controller.";
        Acknowledge "acknowledge", "acknowledge TEXT"
            => "The operator acknowledges the oldest message on the alarm display, or the oldest that holds the text.";
        Recipe "recipe TEXT sets NAME = VALUE" => "The unit has a recipe of this name, which gives its variable this value.";
        Instate "instate TEXT on POINT" => "The operator instates a recipe on a unit.";
        Batchlog "batchlog POINT into TEXT" => "The unit has this batch log open. It is the file of that name with `.event`.";
        Console "console POINT = TEXT" => "Names the console at which a unit's questions are answered. With \"\" it has none.";
        Unit "unit WORD loaded|unloaded" => "The process database has this unit, which is in no loaded tree.";
        Password "user TEXT password TEXT" => "There is a user with this password.";
        Right "user TEXT may TEXT", "user TEXT may TEXT on POINT" => "The user has this right, on all units or on one.";
        Prototype "prototype POINT = WORD", "prototype POINT block NUMBER = WORD"
            => "Gives the prototype of an element, or of one of its blocks.";
        Timer "timer NAME every DURATION" => "The timer block counts in this field, by 1 in that time.";
        Mirror "mirror mode|output|setpoint|cascade|measurement in NAME", "mirror mode|cascade in NAME as VALUE..."
            => "This field shows that part of its block's loop. The values stand for manual and auto, or for closed and open.";
        Output "output NAME" => "The field drives what it is linked to, and does not follow it.";
        Directory "directory TEXT" => "This directory exists in memory.";
        Device "device TEXT", "device TEXT = TEXT..." => "This path is a terminal or a serial line, which sends these lines.";
        Process "process TEXT = TEXT..." => "This command of `open process` prints these lines.";
        Hangs "process TEXT hangs" => "This command of `open process` never answers.";

        AssumeDate "assume date = DATE" => "The date and time at which the scenario starts.";
        AssumeSeed "assume seed = NUMBER" => "Chooses the series of random numbers.";
        AssumeLimit "assume limit = NUMBER" => "How many statements the scenario may run.";
        AssumeCycle "assume cycle = DURATION" => "How often each sequence gets a turn.";
        AssumeLatency "assume latency = DURATION" => "How long a READ or WRITE takes.";
        AssumeMod "assume mod = fraction|remainder" => "Whether `7 MOD 2` is 0.5, by the manuals' formula, or 1.";
        AssumeJumps "assume jumps = NUMBER" => "How many backward jumps one run of a foreground block may take.";
        AssumeDepth "assume depth = NUMBER" => "How deep the calls of a block may nest.";
        AssumeDebug "assume debug = on|off" => "Whether %DEBUG lines are compiled.";
        AssumeProcessor "assume processor = motorola|intel" => "The EXTOL controller's processor, which decides overflow and layout.";
        AssumeUtc "assume utc = NUMBER" => "How many hours local time is ahead of UTC. A later change makes local time jump.";
        AssumeDelay "assume delay = DURATION" => "How long an EXTOL statement takes that reaches a field, a file or another unit.";
        AssumeShuffle "assume shuffle = on|off"
            => "Whether operations take turns after each statement, in an order that the seed chooses.";
        AssumeOverload "assume overload = NUMBER" => "How many statements an operation may run while no time passes.";
    }
    CONDITIONS {
        Compare "NAME =|<>|<|<=|>|>= VALUE" => "Compares the present value.";
        Near "NAME = VALUE +- VALUE" => "The value is no further off than that.";
        Message "message TEXT" => "A message or question that holds the text has been sent.";
        In "PROGRAM in STEP" => "The program is in that phase, step or handler.";
        Running "PROGRAM running" => "The program runs, waits, sleeps or is held.";
        Ended "PROGRAM ended" => "The program has come to an end, or was stopped by the operator.";
        Failed "PROGRAM failed", "PROGRAM failed with VALUE"
            => "A sequence has stopped on a fault, a block's last run aborted, or an operation died of an error.";
        Held "PROGRAM held" => "The operation is on hold.";
        Sleeping "PROGRAM sleeping" => "The operation sleeps.";
        Suspended "PROGRAM suspended" => "The operation is suspended.";
        Dropped "watchdog dropped" => "The EXTOL controller's watchdog has stopped pulsing.";
        Displayed "displayed TEXT" => "A message that holds the text is on the EXTOL alarm display.";
        FileHas "file TEXT has TEXT" => "The file is in memory, and holds the text.";
        Not "not CONDITION" => "The condition does not hold.";
    }
}
