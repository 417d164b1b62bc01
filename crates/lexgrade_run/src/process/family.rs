//! A child with all that it starts: a process group on Unix, and a job object on Windows.

use std::io;
use std::process::{ChildStderr, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::RwLock;

use process_wrap::std::{ChildWrapper, CommandWrap};

/// Shared by each start that is under way.
static STARTS: RwLock<()> = RwLock::new(());

/// Until it has started, a child holds a copy of each file that we have open. Linux will not run a
/// program that is open for writing, so whoever has just written one waits here.
pub fn await_starts() {
    drop(STARTS.write());
}

/// Dropping it ends it.
pub struct Family {
    child: Box<dyn ChildWrapper>,
    is_ended: bool,
    #[cfg(target_os = "linux")]
    pipes: [u64; 2],
}

impl Family {
    pub fn start(mut command: Command) -> io::Result<(Self, ChildStdout, ChildStderr)> {
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let starting = STARTS.read();
        let mut child = set_apart(&mut command.into()).spawn()?;
        drop(starting);
        let stdout = child.stdout().take().expect("it is piped");
        let stderr = child.stderr().take().expect("it is piped");
        let family = Self {
            child,
            is_ended: false,
            #[cfg(target_os = "linux")]
            pipes: [rustix::fs::fstat(&stdout)?.st_ino, rustix::fs::fstat(&stderr)?.st_ino],
        };
        Ok((family, stdout, stderr))
    }

    #[cfg(target_os = "linux")]
    pub fn id(&self) -> u32 {
        self.child.id()
    }

    /// It leaves the child unreaped, so that its group's number cannot pass to another run.
    #[cfg(unix)]
    pub fn has_exited(&mut self) -> io::Result<bool> {
        use rustix::process::{Pid, WaitId, WaitIdOptions, waitid};
        let pid = Pid::from_raw(self.child.id().cast_signed()).expect("no child has number 0");
        let just_look = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        Ok(waitid(WaitId::Pid(pid), just_look)?.is_some())
    }

    #[cfg(windows)]
    pub fn has_exited(&mut self) -> io::Result<bool> {
        Ok(self.child.inner_mut().try_wait()?.is_some())
    }

    /// Kills whatever is left, and gives the child's status. The search for orphans is slow, so a
    /// child that `left_cleanly`, with its streams closed, is spared it.
    pub fn end(&mut self, left_cleanly: bool) -> io::Result<ExitStatus> {
        self.is_ended = true;
        if !left_cleanly {
            #[cfg(target_os = "linux")]
            super::orphans::kill(self.child.id(), self.pipes);
        }
        // Either fails if nothing is left to kill. The second is for a child that left its group.
        let _ = self.child.start_kill();
        let _ = self.child.inner_mut().start_kill();
        self.child.wait()
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        if !self.is_ended {
            let _ = self.end(false);
        }
    }
}

#[cfg(unix)]
fn set_apart(command: &mut CommandWrap) -> &mut CommandWrap {
    command.wrap(process_wrap::std::ProcessGroup::leader())
}

#[cfg(windows)]
fn set_apart(command: &mut CommandWrap) -> &mut CommandWrap {
    use process_wrap::std::{CreationFlags, JobObject, KillOnDrop};
    /// Keeps Ctrl-C from the child, where it would look like a crash.
    const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
    command.wrap(CreationFlags(CREATE_NEW_PROCESS_GROUP)).wrap(KillOnDrop).wrap(JobObject)
}
