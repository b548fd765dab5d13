//! The arithmetic of the counting inputs. A HAL keeps a [`Counter`] for each, and tells it of the edges.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counting {
    /// The reading is the number of these edges so far.
    Edges { rising: bool, falling: bool },
    /// The reading is the number of rising edges in the last whole gate of this many microseconds.
    Frequency { gate: u32 },
    /// The reading is the microseconds that the last group of this many cycles took.
    Period { cycles: u32 },
}

/// It touches nothing else in the runtime and never divides, so a hardware interrupt may use it.
#[derive(Clone, Copy, Debug)]
pub struct Counter {
    pub counting: Counting,
    reading: i64,
    edges: u32,
    /// When the present gate or group began.
    began: u64,
}

pub trait Counters {
    /// Starts to count on a pin, or stops.
    fn set(&self, pin: u8, counter: Option<Counter>);

    /// The pin's counter as it is now.
    fn get(&self, pin: u8) -> Option<Counter>;
}

impl Counter {
    #[doc(hidden)]
    pub fn new(counting: Counting, reading: i64, now: u64) -> Counter {
        Counter { counting, reading, edges: 0, began: now }
    }

    pub fn wants(&self, is_rising: bool) -> bool {
        match self.counting {
            Counting::Edges { rising, falling } => is_rising && rising || !is_rising && falling,
            Counting::Frequency { .. } | Counting::Period { .. } => is_rising,
        }
    }

    /// Takes note of an edge that it [`Self::wants`].
    pub fn count(&mut self, now: u64) {
        match self.counting {
            Counting::Edges { .. } => self.reading = self.reading.wrapping_add(1),
            Counting::Frequency { .. } => {
                self.close_gate(now);
                self.edges = self.edges.saturating_add(1);
            }
            Counting::Period { cycles } => {
                if self.edges == cycles {
                    (self.reading, self.edges) = (now.saturating_sub(self.began) as i64, 0);
                }
                if self.edges == 0 {
                    self.began = now;
                }
                self.edges += 1;
            }
        }
    }

    #[doc(hidden)]
    pub fn reading(mut self, now: u64) -> i64 {
        self.close_gate(now);
        self.reading
    }

    fn close_gate(&mut self, now: u64) {
        let Counting::Frequency { gate } = self.counting else { return };
        let end = self.began + u64::from(gate);
        if now >= end + u64::from(gate) {
            (self.reading, self.edges, self.began) = (0, 0, now);
        } else if now >= end {
            (self.reading, self.edges, self.began) = (self.edges.into(), 0, end);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(counting: Counting, edges: &[u64]) -> Counter {
        let mut counter = Counter::new(counting, 0, 0);
        edges.iter().for_each(|&time| counter.count(time));
        counter
    }

    #[test]
    fn a_frequency_is_that_of_the_last_whole_gate() {
        let counter = after(Counting::Frequency { gate: 100 }, &[10, 50, 90, 130]);
        assert_eq!([150, 250, 350].map(|now| counter.reading(now)), [3, 1, 0]);
    }

    #[test]
    fn a_period_spans_whole_cycles() {
        let two_cycles = Counting::Period { cycles: 2 };
        assert_eq!(after(two_cycles, &[7, 17]).reading(20), 0);
        assert_eq!(after(two_cycles, &[7, 17, 28, 40]).reading(50), 21);
        assert_eq!(after(two_cycles, &[7, 17, 28, 40, 53]).reading(60), 25);
    }
}
