//! Reads a child's two streams at once, up to a cap.

use std::io::{self, Read};
use std::process::{ChildStderr, ChildStdout};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::thread;
use std::time::Duration;

/// The index of a stream, and its next bytes.
type Chunk = (usize, io::Result<Vec<u8>>);

pub struct Capture {
    /// `None` once both streams have ended.
    chunks: Option<Receiver<Chunk>>,
    streams: [Vec<u8>; 2],
    cap: usize,
    is_flooded: bool,
}

impl Capture {
    /// Each stream gets a thread, since Windows cannot poll a pipe.
    pub fn start(stdout: ChildStdout, stderr: ChildStderr, cap: usize) -> io::Result<Self> {
        let (sender, chunks) = sync_channel(8);
        forward(0, stdout, sender.clone())?;
        forward(1, stderr, sender)?;
        Ok(Self { chunks: Some(chunks), streams: Default::default(), cap, is_flooded: false })
    }

    /// Takes in one chunk, if any comes within `patience`.
    pub fn receive(&mut self, patience: Duration) -> io::Result<()> {
        let Some(chunks) = &self.chunks else { return Ok(()) };
        match chunks.recv_timeout(patience) {
            Ok((index, chunk)) => {
                let (stream, chunk) = (&mut self.streams[index], chunk?);
                let room = self.cap - stream.len();
                self.is_flooded |= chunk.len() > room;
                stream.extend(&chunk[..room.min(chunk.len())]);
            }
            Err(RecvTimeoutError::Disconnected) => self.chunks = None,
            Err(RecvTimeoutError::Timeout) => {}
        }
        Ok(())
    }

    pub fn is_open(&self) -> bool {
        self.chunks.is_some()
    }

    pub fn is_flooded(&self) -> bool {
        self.is_flooded
    }

    /// Standard output and standard error.
    pub fn into_bytes(self) -> [Vec<u8>; 2] {
        self.streams
    }
}

fn forward(
    index: usize,
    mut pipe: impl Read + Send + 'static,
    sender: SyncSender<Chunk>,
) -> io::Result<()> {
    let mut buffer = vec![0; 64 << 10];
    let read_to_end = move || {
        loop {
            let chunk = match pipe.read(&mut buffer) {
                Ok(0) => return,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                read => read.map(|len| buffer[..len].to_vec()),
            };
            if sender.send((index, chunk)).is_err() {
                return;
            }
        }
    };
    thread::Builder::new().spawn(read_to_end).map(drop)
}
