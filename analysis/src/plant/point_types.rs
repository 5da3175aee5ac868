//! The types of point that we know. A point of any other type is kept, and no rule asks about its type.

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct PointType {
    name: &'static str,
    /// With its article.
    pub(crate) title: &'static str,
    pub(crate) class: Class,
    /// Parameters that programs often use, parted by blanks. Every type has more.
    parameters: &'static str,
}

/// What the rules tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    ProcessModule,
    DigitalComposite,
    DigitalInput,
    DigitalOutput,
    Analog,
    BoxFlag,
    BoxNumeric,
    Array,
    Regulatory,
    /// Any other point of a controller.
    Control,
    ApplicationRegulatory,
    ApplicationCustom,
    ApplicationFlag,
}

macro_rules! point_types {
    ($($name:literal $class:ident $title:literal $parameters:literal;)*) => {
        &[$(PointType { name: $name, title: $title, class: Class::$class, parameters: $parameters }),*]
    };
}

static ALL: &[PointType] = point_types! {
    "PRMODNIM" ProcessModule "a process module" "NN FL TIME STR8 STR16 STR32 STR64 PROCMOD SEQEXEC SEQMODE";
    "DICMPNIM" DigitalComposite "a digital composite" "OP PV MODE MODATTR PVSOURCE NMODE PTINAL ALENBST PTEXECST";
    "DIINNIM" DigitalInput "a digital input" "PV PVFL PVSOURCE BADPVFL PTINAL ALENBST PTEXECST";
    "DOUTNIM" DigitalOutput "a digital output" "OP SO INITREQ PTEXECST";
    "ANINNIM" Analog "an analog input"
        "PV PVSTS PVSOURCE PVEUHI PVEULO PVHITP BADPVFL PVHHFL PVHIFL PVLOFL PVLLFL PTINAL ALENBST PTEXECST";
    "ANOUTNIM" Analog "an analog output" "OP MODE MODATTR INITREQ PTEXECST";
    "REGCLNIM" Regulatory "a regulatory control point"
        "PV SP OP MODE MODATTR NMODE PVSTS PVSOURCE PVEUHI PVEULO PVHITP SPHILM SPLOLM OPHILM OPLOLM INITMAN \
         BADPVFL PVHHFL PVHIFL PVLOFL PVLLFL PTINAL ALENBST PTEXECST";
    "REGPVNIM" Regulatory "a regulatory PV point"
        "PV PVCALC PVSTS PVSOURCE PVEUHI PVEULO PVHITP BADPVFL PVHHFL PVHIFL PVLOFL PVLLFL PTINAL ALENBST PTEXECST";
    "LOGICNIM" Control "a logic point" "FL NN SO PTEXECST";
    "FLAGNIM" BoxFlag "a flag point" "PV PVFL";
    "NUMERNIM" BoxNumeric "a numeric point" "PV";
    "TIMERNIM" Control "a timer" "PV SP TMCMD";
    "ARRAY" Array "an array point" "NN FL TIME STR8 STR16 STR32 STR64";
    "REGAM" ApplicationRegulatory "an AM regulatory point"
        "PV SP OP MODE MODATTR NMODE PVCALC PVSTS PVAUTOST PVSOURCE PVEUHI PVEULO PVHITP SPHILM SPLOLM OPHILM OPLOLM \
         CTRLINIT INITMAN BADPVFL PVHHFL PVHIFL PVLOFL PVLLFL PPS PTINAL ALENBST PTEXECST";
    "CUSTOMAM" ApplicationCustom "an AM custom point" "PPS PTINAL ALENBST PTEXECST";
    "FLAGAM" ApplicationFlag "an AM flag point" "PV PVFL";
};

impl PointType {
    pub(super) fn named(name: &str) -> Option<&'static Self> {
        ALL.iter().find(|known| known.name == name)
    }

    pub(crate) fn parameters(&self) -> impl Iterator<Item = &'static str> {
        self.parameters.split_whitespace()
    }
}

impl Class {
    /// Whether the point lives in an I/O module, and not in the controller's own memory.
    pub(crate) fn is_input_or_output(self) -> bool {
        matches!(self, Self::DigitalInput | Self::DigitalOutput | Self::Analog)
    }

    pub(crate) fn is_in_application_module(self) -> bool {
        matches!(self, Self::ApplicationRegulatory | Self::ApplicationCustom | Self::ApplicationFlag)
    }

    /// Whether its PV, SP and OP are numbers, where it has them.
    pub(crate) fn has_numeric_values(self) -> bool {
        matches!(self, Self::Analog | Self::BoxNumeric | Self::Regulatory | Self::ApplicationRegulatory)
    }
}
