//! Measuring in a process of its own, so that one measurement's freed memory cannot hide the next one's.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const FLAG: &str = "--measure";

pub struct Figures {
    #[allow(dead_code, reason = "not every benchmark looks at the time")]
    pub seconds: f64,
    /// The most memory that the process held; 0 on a system that does not say.
    pub megabytes: f64,
}

/// Runs this program again with a task.
pub fn measure(task: &[&str]) -> Result<Figures> {
    let output = Command::new(std::env::current_exe()?).arg(FLAG).args(task).output()?;
    let printed = String::from_utf8(output.stdout)?;
    let (seconds, megabytes) = printed.trim().split_once(' ').ok_or(String::from_utf8(output.stderr)?)?;
    Ok(Figures { seconds: seconds.parse()?, megabytes: megabytes.parse()? })
}

/// The task, if this process was started for one.
pub fn task<const N: usize>() -> Option<[String; N]> {
    let mut arguments = std::env::args().skip(1);
    arguments.next().filter(|first| first == FLAG)?;
    Vec::from_iter(arguments).try_into().ok()
}

/// Does the task, which gives its seconds, and prints the figures for [`measure`].
pub fn answer(task: impl FnOnce() -> Result<f64>) -> Result<()> {
    let seconds = task()?;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
    println!("{seconds} {}", peak.unwrap_or(0.0) * 1024.0 / 1e6);
    Ok(())
}

pub fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<f64> {
    let start = Instant::now();
    let _made = black_box(work()?);
    Ok(start.elapsed().as_secs_f64())
}
