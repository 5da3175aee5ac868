//! The kinds of CL's tokens and nodes.

use crate::{
    Kind,
    packing::{LONGEST_PACKED, first_bytes},
    tree::kinds,
};

kinds! {
    SyntaxKind {
        // Trivia.
        Blank, Newline, Comment,
        /// The `&` that joins a line to the one before.
        Continuation,
        /// `%DEBUG`: the rest of the line is ordinary code.
        Debug,

        Name, Number, String, Illegal,
        /// `%` and the word after it.
        DirectiveWord,
        /// A file name after a directive, or text that the directive ignores.
        Text,
        Plus, Minus, Star, Slash, Power, Less, LessEqual, Greater, GreaterEqual, Equal, NotEqual,
        Dot, DotDot, Comma, Colon, Semicolon, OpenParenthesis, CloseParenthesis,
        /// What the parser sees after a logical line's last token.
        EndOfLine,

        // The words that every dialect reserves.
        AbortWord, AccessWord, AlarmWord, AndWord, ArrayWord, AtWord, BldVisibleWord, BlockWord, CallWord, ClassWord,
        CustomWord, DaysWord, DefineWord, ElseWord, EmergencyWord, EndWord, EnumerationWord, ErrorWord, EuWord,
        ExitWord, ExternalWord, FailWord, ForWord, FromWord, GenericWord, GotoWord, HandlerWord, HelpWord, HoldWord,
        HoursWord, IfWord, InWord, InitiateWord, LocalWord, LoopWord, MinsWord, ModWord, NotWord, OrWord, OthersWord,
        OutWord, PackageWord, ParallelWord, ParameterWord, ParamListWord, PauseWord, PhaseWord, PointWord, RangeWord,
        ReadWord, RepeatWord, RestartWord, ResumeWord, SecsWord, SendWord, SequenceWord, SetWord, ShutdownWord,
        StepWord, SubroutineWord, ThenWord, ValueWord, WaitWord, WhenWord, WriteWord, XorWord,
        // Only sequences reserve these two, so they are names until the grammar finds them in their place.
        EnbWord, KeepenbWord,

        File, Line, Label,
        /// Tokens that the parser could not place.
        Skipped,
        PackageHeading, BlockHeading, SubroutineHeading, CustomHeading, ListHeading, SequenceHeading, PhaseHeading,
        StepHeading, HandlerHeading, RestartHeading, End, Clause, Directive,
        Enumeration, Local, External, Parameter, Define, ArgumentGroup, Type, StateList, ArrayShape, Storage,
        Set, If, Else, Consequent, Goto, Loop, Repeat, Call, Send, Simple, Transfer, Wait, Enable, Initiate, Resume,
        StateChange, ErrorClause, Timeout,
        Literal, Reference, Arguments, Parenthesised, Prefix, Arithmetic, Logical, Relation, RangeTest, Range,
        Duration, Conditional, Branch, List,
    }
}

macro_rules! reserved_words {
    ($($text:literal $kind:ident,)*) => {
        impl SyntaxKind {
            const RESERVED: &[(&[u8], Self)] = &[$(($text, Self::$kind),)*];

            /// How this kind is spelt, if it is a keyword.
            pub fn keyword_text(self) -> Option<&'static str> {
                let text: &[u8] = match self {
                    $(Self::$kind => $text,)*
                    Self::EnbWord => b"ENB",
                    Self::KeepenbWord => b"KEEPENB",
                    _ => return None,
                };
                str::from_utf8(text).ok()
            }
        }
    };
}

reserved_words! {
    b"ABORT" AbortWord, b"ACCESS" AccessWord, b"ALARM" AlarmWord, b"AND" AndWord, b"ARRAY" ArrayWord, b"AT" AtWord,
    b"BLD_VISIBLE" BldVisibleWord, b"BLOCK" BlockWord, b"CALL" CallWord, b"CLASS" ClassWord, b"CUSTOM" CustomWord,
    b"DAYS" DaysWord, b"DEFINE" DefineWord, b"ELSE" ElseWord, b"EMERGENCY" EmergencyWord, b"END" EndWord,
    b"ENUMERATION" EnumerationWord, b"ERROR" ErrorWord, b"EU" EuWord, b"EXIT" ExitWord, b"EXTERNAL" ExternalWord,
    b"FAIL" FailWord, b"FOR" ForWord, b"FROM" FromWord, b"GENERIC" GenericWord, b"GOTO" GotoWord,
    b"HANDLER" HandlerWord, b"HELP" HelpWord, b"HOLD" HoldWord, b"HOURS" HoursWord, b"IF" IfWord, b"IN" InWord,
    b"INITIATE" InitiateWord, b"LOCAL" LocalWord, b"LOOP" LoopWord, b"MINS" MinsWord, b"MOD" ModWord, b"NOT" NotWord,
    b"OR" OrWord, b"OTHERS" OthersWord, b"OUT" OutWord, b"PACKAGE" PackageWord, b"PARALLEL" ParallelWord,
    b"PARAMETER" ParameterWord, b"PARAM_LIST" ParamListWord, b"PAUSE" PauseWord, b"PHASE" PhaseWord,
    b"POINT" PointWord, b"RANGE" RangeWord, b"READ" ReadWord, b"REPEAT" RepeatWord, b"RESTART" RestartWord,
    b"RESUME" ResumeWord, b"SECS" SecsWord, b"SEND" SendWord, b"SEQUENCE" SequenceWord, b"SET" SetWord,
    b"SHUTDOWN" ShutdownWord, b"STEP" StepWord, b"SUBROUTINE" SubroutineWord, b"THEN" ThenWord, b"VALUE" ValueWord,
    b"WAIT" WaitWord, b"WHEN" WhenWord, b"WRITE" WriteWord, b"XOR" XorWord,
}

const PLACES: usize = 512;
/// Clears the bit in which a small letter differs from its capital. Of the characters of names, no two others meet.
const CAPITALS: u128 = u128::MAX / 0xFF * 0xDF;

/// The reserved words as numbers, each in the first free place from its [`hash`] on. Most names meet an empty place at once.
static BY_HASH: [(u128, SyntaxKind); PLACES] = {
    let (mut table, mut words) = ([(0, SyntaxKind::Name); _], SyntaxKind::RESERVED);
    while let [(text, kind), rest @ ..] = words {
        let mut place = hash(packed(text));
        while table[place].0 != 0 {
            place += 1;
        }
        (table[place], words) = ((packed(text), *kind), rest);
    }
    table
};

/// The bytes of a word of at most 16.
const fn packed(word: &[u8]) -> u128 {
    let mut bytes = [0; 16];
    bytes.split_at_mut(word.len()).0.copy_from_slice(word);
    u128::from_le_bytes(bytes)
}

#[inline]
const fn hash(word: u128) -> usize {
    ((word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - PLACES.ilog2())) as usize
}

impl SyntaxKind {
    /// The word that every dialect reserves and that `word` spells, in any letter case.
    pub fn reserved(word: &str) -> Option<Self> {
        let is_spelt = |kind: &Self| kind.keyword_text().is_some_and(|text| text.eq_ignore_ascii_case(word));
        (word.len() <= LONGEST_PACKED).then(|| Self::reserved_as(packed(word.as_bytes())))?.filter(is_spelt)
    }

    /// The same for the first `length` bytes of `text`, which are characters of names.
    #[inline(always)]
    pub(super) fn reserved_at(text: &[u8], length: usize) -> Option<Self> {
        match first_bytes(text, length) {
            Some(word) => Self::reserved_as(word),
            None => Self::reserved(str::from_utf8(&text[..length]).ok()?),
        }
    }

    #[inline(always)]
    fn reserved_as(word: u128) -> Option<Self> {
        let mut candidates = BY_HASH[hash(word & CAPITALS)..].iter().take_while(|(text, _)| *text != 0);
        candidates.find(|(text, _)| *text == word & CAPITALS).map(|&(_, kind)| kind)
    }

    pub fn is_keyword(self) -> bool {
        (Self::AbortWord..=Self::KeepenbWord).contains(&self)
    }

    pub fn is_relation(self) -> bool {
        (Self::Less..=Self::NotEqual).contains(&self)
    }

    pub fn is_time_unit(self) -> bool {
        matches!(self, Self::DaysWord | Self::HoursWord | Self::MinsWord | Self::SecsWord)
    }

    pub fn is_handler_kind(self) -> bool {
        matches!(self, Self::HoldWord | Self::ShutdownWord | Self::EmergencyWord)
    }

    /// How a message refers to a token of this kind.
    pub(super) fn describe(self) -> &'static str {
        match self {
            Self::Equal => "`=`",
            Self::DotDot => "`..`",
            Self::Colon => "`:`",
            Self::Semicolon => "`;`",
            Self::OpenParenthesis => "`(`",
            Self::CloseParenthesis => "`)`",
            _ => self.keyword_text().unwrap_or("more"),
        }
    }
}

impl Kind for SyntaxKind {
    #[inline]
    fn from_raw(raw: u16) -> Self {
        Self::ALL[usize::from(raw)]
    }

    #[inline]
    fn to_raw(self) -> u16 {
        self as u16
    }

    #[inline]
    fn is_trivia(self) -> bool {
        self <= Self::Debug
    }
}
