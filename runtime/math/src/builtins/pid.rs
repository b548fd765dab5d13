//! PID controllers. The settings and the state live in the program's own array, so that it can
//! retune a controller while that runs.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    array_view::store,
    error::count_within,
    global::Global,
    hal,
    storage::{Array, Var},
};
use mmbc_language::interrupts::{self, Handler, Source};

use super::vectors::exactly;

/// Eight settings, the period in seconds, and five numbers of state.
type Parameters = [Var<f64>; 14];

const PERIOD: usize = 8;
const SHORTEST_PERIOD: f64 = 0.001;
const NOT_INITIALISED: Error = Error::Fixed("Channel not initialised");

struct Channel {
    /// Keeps the parameters alive even if their array is erased, or was local.
    keeper: Array<f64>,
    parameters: Cell<*const Parameters>,
    handler: Cell<Handler>,
    /// When the handler is next due, once the channel has started.
    due: Cell<Option<u64>>,
}

static CHANNELS: Global<[Channel; 8]> = Global::new(
    [const {
        Channel {
            keeper: Array::new(),
            parameters: Cell::new(core::ptr::null()),
            handler: Cell::new(Handler::NONE),
            due: Cell::new(None),
        }
    }; 8],
);

impl Channel {
    fn numbered(number: i64) -> Result<&'static Channel> {
        Ok(&CHANNELS[count_within(number, 1, CHANNELS.len())? - 1])
    }

    /// They must not be used after INIT or STOP.
    #[allow(unsafe_code)]
    fn parameters(&self) -> Result<&Parameters> {
        // SAFETY: the pointer is null, or into the storage that `keeper` has pinned.
        unsafe { self.parameters.get().as_ref() }.ok_or(NOT_INITIALISED)
    }

    fn schedule(&self, now: u64) -> Result<()> {
        let period = self.parameters()?[PERIOD].get().max(SHORTEST_PERIOD);
        self.due.set(Some(now.saturating_add((period * 1e6) as u64)));
        Ok(())
    }
}

fn due_channel() -> Option<Handler> {
    let now = hal::machine().micros();
    let channel = CHANNELS.iter().find(|channel| channel.due.get().is_some_and(|due| due <= now))?;
    channel.schedule(now).ok()?;
    channel.handler.get().if_set()
}

/// Unlike `clamp`, this accepts limits that are the wrong way round.
fn limited(value: f64, low: f64, high: f64) -> f64 {
    if value > high { high } else { value.max(low) }
}

/// `MATH PID INIT channel, parameters, handler`
///
/// The parameters are Kp, Ki, Kd, the derivative filter's time constant, the limits of the output
/// and of the integral, the period in seconds, and five elements for the controller's use.
pub fn pid_init(channel: i64, parameters: &Array<f64>, handler: Handler) -> Result<()> {
    let (channel, elements): (_, &Parameters) = (Channel::numbered(channel)?, exactly(parameters, 2)?);
    if elements[PERIOD].get() < SHORTEST_PERIOD {
        return Err(Error::Fixed("Invalid update rate"));
    }
    channel.keeper.pin(parameters);
    channel.parameters.set(elements);
    channel.handler.set(handler);
    Ok(())
}

/// `MATH PID START channel`
///
/// Needs: ticker.
pub fn pid_start(channel: i64) -> Result<()> {
    Channel::numbered(channel)?.schedule(hal::machine().micros())?;
    interrupts::arm(Source::Pid, due_channel);
    Ok(())
}

/// `MATH PID STOP channel`
///
/// The channel forgets its parameters.
pub fn pid_stop(channel: i64) -> Result<()> {
    let channel = Channel::numbered(channel)?;
    channel.parameters()?;
    channel.due.set(None);
    channel.parameters.set(core::ptr::null());
    channel.keeper.erase();
    Ok(())
}

/// `MATH(PID channel, setpoint, measurement)`
///
/// One step of the controller, which is taken to last exactly its period.
pub fn pid_step(channel: i64, setpoint: f64, measurement: f64) -> Result<f64> {
    let channel = Channel::numbered(channel)?;
    let parameters = channel.parameters().map_err(|_| Error::Fixed("Channel not configured"))?;
    channel.due.get().ok_or(Error::Fixed("Channel not active"))?;
    let [kp, ki, kd, tau, low, high, integral_low, integral_high, period, state @ ..] =
        parameters.each_ref().map(Var::get);
    let [integral, last_error, derivative, last_measurement, _] = state;
    let error = setpoint - measurement;
    let integral = limited(integral + 0.5 * ki * period * (error + last_error), integral_low, integral_high);
    // It follows the measurement, so that a new setpoint gives no kick.
    let derivative = -(2.0 * kd * (measurement - last_measurement) + (2.0 * tau - period) * derivative)
        / (2.0 * tau + period);
    let output = limited(kp * error + integral + derivative, low, high);
    store(&parameters[PERIOD + 1..], [integral, error, derivative, measurement, output]);
    Ok(output)
}
