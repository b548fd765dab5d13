//! Pearson's test of a contingency table.

use mmbc_core::{
    Result,
    array_view::{Dimensions, columns},
    buffer::collected,
    elementary,
    storage::AnyArray,
};

/// The only percentages that PicoMite answers with: it reads them off a printed table.
const LEVELS: [f64; 15] = [99.5, 99.0, 97.5, 95.0, 90.0, 50.0, 20.0, 10.0, 5.0, 2.5, 2.0, 1.0, 0.5, 0.2, 0.1];

/// Either side of this, a percentage is moved to the nearest level towards it.
const PIVOT: f64 = 10.0;

/// `MATH(CHI table)`
pub fn math_chi(table: &AnyArray) -> Result<f64> {
    let (cells, width) = (Dimensions::Two.numbers(table, 1)?, columns(table));
    let column_sum = |x| (x..cells.len()).step_by(width).map(|position| cells.get(position)).sum::<f64>();
    let column_sums = collected((0..width).map(column_sum))?;
    let total: f64 = cells.values().sum();
    let mut chi = 0.0;
    for start in (0..cells.len()).step_by(width) {
        let row = (start..start + width).map(|position| cells.get(position));
        let row_sum: f64 = row.clone().sum();
        for (observed, column_sum) in row.zip(&column_sums) {
            let expected = column_sum * row_sum / total;
            chi += (observed - expected) * (observed - expected) / expected;
        }
    }
    Ok(chi)
}

/// The chance of a value above `chi`, by the finite series for whole degrees of freedom.
fn upper_tail(chi: f64, freedom: usize) -> f64 {
    let half = (chi / 2.0).max(f64::MIN_POSITIVE);
    let first = if freedom % 2 == 1 { libm::erfc(elementary::sqrt(half)) } else { 0.0 };
    let powers = (0..freedom / 2).map(|term| term as f64 + (freedom % 2) as f64 / 2.0);
    first
        + powers
            .map(|power| elementary::exp(power * elementary::log(half) - half - libm::lgamma(power + 1.0)))
            .sum::<f64>()
}

/// `MATH(CHI_P table)`
///
/// The probability in percent, as one of the customary levels.
pub fn math_chi_p(table: &AnyArray) -> Result<f64> {
    let chi = math_chi(table)?;
    let percent = 100.0 * upper_tail(chi, table.counts().map(|count| count - 1).product::<usize>().max(1));
    let mut levels = LEVELS.into_iter();
    let level =
        if percent < PIVOT { levels.rfind(|&it| it >= percent) } else { levels.find(|&it| it <= percent) };
    Ok(level.unwrap_or(PIVOT))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_tail_agrees_with_printed_critical_values() {
        for (freedom, chi, chance) in
            [(1, 3.841, 0.05), (2, 9.210, 0.01), (5, 9.236, 0.1), (50, 86.661, 0.001)]
        {
            assert!((super::upper_tail(chi, freedom) / chance - 1.0).abs() < 1e-3, "{freedom}");
        }
    }
}
