//! A large file, scanned on several cores.
//!
//! ```text
//!   reader --> Dealer --> piece 0 --> draft --+
//!                     --> piece 1 --> draft --+--> Queue --> settle, in order --> output
//!                     --> piece 2 --> draft --+
//! ```
//!
//! A lexer keeps no state between tokens. So a piece that begins after a line end can be scanned
//! on its own, and its listing written to memory as a *draft*. This guesses that no token or comment
//! runs into the piece from the one before.
//!
//! The pieces are then *settled* in order. If the guess was right, the draft is printed. If not, as
//! when a piece begins inside a comment, it is scanned again as a single thread would scan it. Only
//! that second scan reports errors and failures.
//!
//! Each worker thread takes a piece, drafts it, and then settles every piece whose turn has come.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use super::progress::Progress;
use super::scanner::{Scanner, Stop};
use crate::input::reader::Reader;
use crate::input::settings::Settings;
use crate::input::source::Source;
use crate::input::window::View;
use crate::output::buffer::{CAPACITY, Output};
use crate::output::failure::Failure;
use crate::scan::place::{Layout, Place};

/// A thread is worth starting only if it gets at least this much of the file.
const BYTES_FOR_A_WORKER: u64 = 2 << 20;
/// This bounds the memory. More workers would only wait for their turn to read and write.
const MOST_WORKERS: usize = 8;
/// With a second piece, a worker goes on while its first waits for those before it.
const PIECES_FOR_A_WORKER: usize = 2;
const SMALLEST_PIECE: usize = 1 << 10;
const STACK_SIZE: usize = 256 << 10;
/// More than a worker's pieces and its stack take.
const MEMORY_FOR_A_WORKER: usize = 2 << 20;

/// How many workers should share `source`, this thread among them. 0 if one thread will do.
pub fn workers_for(source: &Source) -> usize {
    let worthwhile = (source.size.unwrap_or(0) / BYTES_FOR_A_WORKER).min(MOST_WORKERS as u64);
    if worthwhile < 2 {
        return 0;
    }
    let cores = source.settings.cores.or_else(|| Some(thread::available_parallelism().ok()?.get()));
    let workers = cores.unwrap_or(1).min(worthwhile as usize);
    if workers > 1 && can_allocate(workers * MEMORY_FOR_A_WORKER) { workers } else { 0 }
}

/// Under a tight memory limit, it is better to use no workers than to abort halfway.
fn can_allocate(len: usize) -> bool {
    std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(len).is_ok()
}

/// Scans all of `reader` with the workers. An unfinished last token is left in the window.
pub fn share(
    reader: &mut Reader,
    progress: &mut Progress,
    mut workers: Vec<&mut dyn Scanner>,
    settings: Settings,
) -> Result<(), Failure> {
    let free = (0..workers.len() * PIECES_FOR_A_WORKER).map(|_| Piece::new(settings)).collect();
    let team = Team {
        token_limit: settings.token_limit,
        dealer: Mutex::new(Dealer::new(reader, progress.scanner.layout(), settings)),
        queue: Mutex::new(Queue { free, drafted: BTreeMap::new(), due: 0, failure: None }),
        has_news: Condvar::new(),
        progress: Mutex::new(progress),
    };
    thread::scope(|scope| {
        let own = workers.pop();
        for scanner in workers {
            // If a thread cannot be started, the others do its share.
            let thread = thread::Builder::new().stack_size(STACK_SIZE);
            let _ = thread.spawn_scoped(scope, || team.work(scanner));
        }
        own.into_iter().for_each(|scanner| team.work(scanner));
    });
    lock(&team.queue).failure.take().map_or(Ok(()), Err)
}

struct Piece {
    number: u64,
    /// The piece is `buffer[..len]`.
    buffer: Vec<u8>,
    len: usize,
    offset: u64,
    /// The number of its first line. `None` if it begins in the middle of a line.
    line: Option<u64>,
    draft: Output<'static>,
    /// Where the draft stopped, and what its printer counted, if there is a draft.
    outcome: Option<(Stop, u64)>,
}

impl Piece {
    fn new(settings: Settings) -> Self {
        let (buffer, draft) = (vec![0; settings.piece_size + 1], Output::draft());
        Self { number: 0, buffer, len: 0, offset: 0, line: None, draft, outcome: None }
    }

    fn bytes(&self) -> &[u8] {
        &self.buffer[..self.len]
    }

    fn draft(&mut self, scanner: &mut dyn Scanner, token_limit: usize) {
        self.draft.clear();
        self.outcome = self.line.map(|line| {
            let bytes = &self.buffer[..self.len];
            let view = View { bytes, offset: self.offset, start: 0, is_last: false };
            scanner.running_total().into_iter().for_each(|total| *total = 0);
            let stop = scanner.scan(view, Place { line, column: 1 }, token_limit, &mut self.draft);
            (stop, scanner.running_total().map_or(0, |total| *total))
        });
    }

    /// Prints the draft, or scans the piece again. All earlier pieces have been settled.
    fn settle(&self, progress: &mut Progress) -> Result<(), Failure> {
        let follows_a_whole_token = progress.window.unscanned() == 0;
        match (self.outcome, self.draft.drafted()) {
            (Some((stop, count)), Some(printed)) if follows_a_whole_token && !stop.too_long => {
                progress.window.push_scanned(self.bytes(), stop.at);
                progress.place = stop.place;
                progress.scanner.running_total().into_iter().for_each(|total| *total += count);
                progress.out.bytes(printed);
                progress.out.flush()
            }
            _ => {
                progress.window.push(self.bytes());
                if progress.window.is_worth_scanning() { progress.scan() } else { Ok(()) }
            }
        }
    }

    /// The size of a piece whose draft would fill about two thirds of its buffer, going by this one.
    fn fitting_size(&self) -> Option<usize> {
        self.outcome?;
        Some(match self.draft.drafted() {
            Some(printed) => {
                (CAPACITY * 2 / 3 / (1 + printed.len() / self.len.max(1))).min(2 * self.len)
            }
            None => self.len / 2,
        })
    }
}

/// Cuts the input into pieces, after a line end where there is one, and never inside a CRLF.
struct Dealer<'a, 'b> {
    reader: &'a mut Reader<'b>,
    layout: Layout,
    size: usize,
    largest: usize,
    /// What was read past the last cut.
    rest: Vec<u8>,
    // The fields below describe the next piece.
    number: u64,
    offset: u64,
    line: u64,
    begins_line: bool,
}

impl<'a, 'b> Dealer<'a, 'b> {
    fn new(reader: &'a mut Reader<'b>, layout: Layout, settings: Settings) -> Self {
        let largest = settings.piece_size;
        // Until a draft shows how much is printed, a piece is small enough for JSON.
        let (size, rest) = (largest.div_ceil(8), Vec::new());
        Self {
            reader,
            layout,
            size,
            largest,
            rest,
            number: 0,
            offset: 0,
            line: 1,
            begins_line: true,
        }
    }

    /// Fills `piece` with the next part of the input. Returns false if none is left.
    fn deal(&mut self, piece: &mut Piece) -> bool {
        if let Some(size) = piece.fitting_size() {
            self.size = size.max(SMALLEST_PIECE).min(self.largest);
        }
        let mut len = self.rest.len();
        let wanted = self.size.max(len + 1);
        piece.buffer[..len].copy_from_slice(&self.rest);
        while len < wanted && !self.reader.is_spent() {
            len += self.reader.read(&mut piece.buffer[len..wanted]);
        }
        let read = &piece.buffer[..len];
        // A CR at the end may be half of a CRLF.
        let sure = read.strip_suffix(b"\r").filter(|_| !self.reader.is_spent()).unwrap_or(read);
        let line_end = self.layout.last_line_end(sure);
        let (bytes, rest) = read.split_at(line_end.map_or(sure.len(), |at| at + 1));

        (piece.number, piece.offset, piece.len) = (self.number, self.offset, bytes.len());
        piece.line = self.begins_line.then_some(self.line);
        self.number += 1;
        self.offset += bytes.len() as u64;
        self.line += self.layout.count_line_ends(bytes);
        self.begins_line = line_end.is_some();
        rest.clone_into(&mut self.rest);
        len > 0
    }
}

struct Queue {
    free: Vec<Piece>,
    drafted: BTreeMap<u64, Piece>,
    /// The number of the next piece to be settled. While that goes on, it is not in `drafted`.
    due: u64,
    failure: Option<Failure>,
}

struct Team<'a, 'b, 'c, 'd> {
    token_limit: usize,
    dealer: Mutex<Dealer<'a, 'b>>,
    queue: Mutex<Queue>,
    /// Notified when a piece becomes free, or the run fails.
    has_news: Condvar,
    progress: Mutex<&'a mut Progress<'c, 'd>>,
}

impl Team<'_, '_, '_, '_> {
    fn work(&self, scanner: &mut dyn Scanner) {
        while let Some(mut piece) = self.free_piece() {
            if !lock(&self.dealer).deal(&mut piece) {
                return;
            }
            piece.draft(scanner, self.token_limit);
            self.hand_in(piece);
        }
    }

    /// Waits for a piece to be free, unless the run has failed.
    fn free_piece(&self) -> Option<Piece> {
        let is_stuck = |queue: &mut Queue| queue.free.is_empty() && queue.failure.is_none();
        let queue = self.has_news.wait_while(lock(&self.queue), is_stuck);
        let mut queue = queue.unwrap_or_else(PoisonError::into_inner);
        if queue.failure.is_some() { None } else { queue.free.pop() }
    }

    /// Queues a drafted piece, and settles those that are due, unless another worker is doing so.
    fn hand_in(&self, piece: Piece) {
        let mut queue = lock(&self.queue);
        queue.drafted.insert(piece.number, piece);
        while let (None, due) = (&queue.failure, queue.due)
            && let Some(piece) = queue.drafted.remove(&due)
        {
            drop(queue);
            let settled = piece.settle(&mut lock(&self.progress));
            queue = lock(&self.queue);
            queue.failure = settled.err();
            queue.due += 1;
            queue.free.push(piece);
            self.has_news.notify_all();
        }
    }
}

/// The programs abort on a panic, so no lock of theirs is ever poisoned.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
