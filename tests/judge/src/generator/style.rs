//! The features that one program may use.
//!
//! Each program leaves most of them out. One that had everything would tell the compiler nothing, and so never
//! reach the code that the compiler writes when it knows more.

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Strings,
    Recursion,
    Statics,
    Constants,
    Erase,
    Redim,
    ConditionalDeclarations,
    Data,
    Structures,
    Call,
    /// EVAL and EXECUTE of constant text, which is compiled.
    ConstantText,
    /// EVAL of text in a variable, which needs the runtime's interpreter. So does the next.
    ComputedEval,
    ComputedExecute,
    OnError,
    /// ON ERROR IGNORE from the start.
    IgnoredErrors,
    UncaughtError,
    Gosub,
    Goto,
    /// Jumps into loops, EXIT without a loop of its own, NEXT out of place, and shared counters.
    TangledLoops,
    /// Operands that change what other operands read.
    SideEffects,
    ExtremeConstants,
    OptionBase,
    OptionDefault,
    Clear,
    /// A main program that is long enough to be cut into pieces.
    LongMain,
}

/// With how many programs in a thousand have each.
const SHARES: [(Feature, u32); 25] = [
    (Feature::Strings, 500),
    (Feature::Recursion, 400),
    (Feature::Statics, 300),
    (Feature::Constants, 400),
    (Feature::Erase, 200),
    (Feature::Redim, 200),
    (Feature::ConditionalDeclarations, 250),
    (Feature::Data, 250),
    (Feature::Structures, 200),
    (Feature::Call, 200),
    (Feature::ConstantText, 200),
    (Feature::ComputedEval, 100),
    (Feature::ComputedExecute, 80),
    (Feature::OnError, 450),
    (Feature::IgnoredErrors, 120),
    (Feature::UncaughtError, 150),
    (Feature::Gosub, 350),
    (Feature::Goto, 450),
    (Feature::TangledLoops, 200),
    (Feature::SideEffects, 300),
    (Feature::ExtremeConstants, 400),
    (Feature::OptionBase, 130),
    (Feature::OptionDefault, 200),
    (Feature::Clear, 50),
    (Feature::LongMain, 12),
];

#[derive(Clone, Debug)]
pub struct Style {
    features: Vec<Feature>,
    /// How many constants in a hundred are extreme.
    pub(super) boldness: u32,
}

impl Style {
    pub(super) fn choose(rng: &mut Rng) -> Style {
        let chosen = SHARES.into_iter().filter(|&(_, share)| rng.u32(..1000) < share);
        let features: Vec<Feature> = chosen.map(|(feature, _)| feature).collect();
        let boldness = [3, 10, 30][rng.usize(..3)];
        Style { boldness: if features.contains(&Feature::ExtremeConstants) { boldness } else { 0 }, features }
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }
}
