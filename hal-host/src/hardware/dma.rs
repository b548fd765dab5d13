//! The drivers of DMA and of the free-running ADC.

use mmbc_core::hal::hardware::{CATCH_UP, Channel, Dma, Sampler, Transfer};

use super::streams::{Sampling, Stream};
use super::{Simulator, with_board};

fn with_stream<T>(channel: Channel, act: impl FnOnce(&mut Stream) -> T) -> T {
    with_board(|board| act(&mut board.streams.channels[channel as usize]))
}

impl Dma for Simulator {
    fn start(&self, transfer: Transfer) {
        CATCH_UP.provide(|| with_board(|_| ()));
        let address = transfer.buffers[0].as_ptr().addr();
        let started = Stream { transfer: Some(transfer), address, ..Stream::default() };
        with_stream(transfer.device.channel(), |stream| *stream = started);
    }

    fn stop(&self, channel: Channel) {
        with_stream(channel, |stream| stream.transfer = None);
    }

    fn is_busy(&self, channel: Channel) -> bool {
        with_stream(channel, |stream| stream.next().is_some())
    }

    fn address(&self, channel: Channel) -> usize {
        with_stream(channel, |stream| stream.address)
    }

    fn has_lapped(&self, channel: Channel) -> bool {
        with_stream(channel, |stream| std::mem::take(&mut stream.has_lapped))
    }
}

impl Sampler for Simulator {
    fn start(&self, inputs: u8, hertz: f64, as_bytes: bool) {
        with_board(|board| {
            board.streams.sampling = Some(Sampling { inputs, hertz, as_bytes, began: board.now, taken: 0 })
        });
    }

    fn stop(&self) {
        with_board(|board| board.streams.sampling = None);
    }
}
