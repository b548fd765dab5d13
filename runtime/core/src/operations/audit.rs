//! The checks of a program that is built to test the optimiser. Others trust it, and have none of these.

/// A position among fixed cells, or an integer that is kept in 32 bits.
pub fn proved_within(value: i64, low: i64, high: i64) -> i64 {
    assert!((low..=high).contains(&value), "a number is outside the range that was proved for it");
    value
}

/// A float that is about to be truncated without a test.
pub fn proved_to_fit(value: f64) -> f64 {
    assert!((i64::MIN as f64..i64::MAX as f64).contains(&value), "a float that was proved to fit does not");
    value
}
