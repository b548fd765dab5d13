use alloc::{format, string::String, vec::Vec};

use regex_automata::{
    nfa::thompson::{self, pikevm::PikeVM},
    util::syntax,
};

use super::find;

/// A fixed sequence, so that a failure repeats.
struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % limit
    }

    fn bytes(&mut self, alphabet: &[u8], limit: usize) -> Vec<u8> {
        (0..self.below(limit)).map(|_| alphabet[self.below(alphabet.len())]).collect()
    }

    fn pick(&mut self, choices: &'static str) -> &'static str {
        let choices: Vec<_> = choices.split(' ').collect();
        choices[self.below(choices.len())]
    }

    fn pattern(&mut self, depth: usize) -> String {
        let piece = |dice: &mut Dice| {
            let atom = match dice.below(8) {
                0 => return dice.pick(r"^ $ \b \B | |").into(),
                1 | 2 if depth > 0 => format!("({})", dice.pattern(depth - 1)),
                _ => dice
                    .pick(r"a a b b 1 . \. \d \D \w \W \s \S \x61 [ab] [^a] [a-c1] [\d.] [a-] [^\s\x62]")
                    .into(),
            };
            atom + dice.pick("     * + ? *? +? ?? {2} {0} {1,} {2,} {0,2} {1,3} {1,2}?")
        };
        (0..=self.below(4)).map(|_| piece(self)).collect()
    }
}

#[test]
fn matches_agree_with_regex_automata() {
    let mut dice = Dice(1);
    let mut matches = 0;
    for _ in 0..3000 {
        let pattern = dice.pattern(2);
        let oracle = PikeVM::builder()
            .syntax(syntax::Config::new().unicode(false).utf8(false).dot_matches_new_line(true))
            .thompson(thompson::Config::new().utf8(false))
            .build(&pattern)
            .unwrap();
        let mut cache = oracle.create_cache();
        for _ in 0..10 {
            let text = dice.bytes(b"aaabbc1 .-\n\xe9", 12);
            let expected = oracle.find(&mut cache, &text).map(|found| found.range());
            matches += usize::from(expected.is_some());
            let found = find(pattern.as_bytes(), text.iter().copied());
            assert_eq!(found, Ok(expected), "{pattern} on {}", text.escape_ascii());
        }
    }
    assert!((5000..25000).contains(&matches), "{matches} matches make a lopsided test");
}

#[test]
fn any_bytes_are_safe_as_a_pattern() {
    let mut dice = Dice(2);
    for _ in 0..50000 {
        let (pattern, text) = (dice.bytes(br"ab()[]{}|*+?^$\-,.x19", 14), dice.bytes(b"ab{1-", 8));
        if let Ok(Some(found)) = find(&pattern, text.iter().copied()) {
            assert!(found.start <= found.end && found.end <= text.len());
        }
    }
}

#[test]
fn malformed_patterns_match_nothing() {
    for pattern in ["(a", "a)", "[a", "*a", "a|+", "a\\", "a{2,1}"] {
        assert_eq!(find(pattern.as_bytes(), b"(*aa)[a\\".iter().copied()), Ok(None), "{pattern}");
    }
}

#[test]
fn work_is_bounded() {
    let text = || core::iter::repeat_n(b'a', 20000);
    assert_eq!(find(b"((a*)*)*b", text()), Ok(None));
    assert_eq!(find(format!("{}a{}", "(".repeat(127), ")".repeat(127)).as_bytes(), text()), Ok(Some(0..1)));
    assert!(find(b"((a{99}){99}){99}", text()).is_err());
}
