//! How much memory this process may take before the system stops it.

use std::fs;
use std::path::Path;
use std::sync::OnceLock;

/// The answer is a multiple of this, so that it is the same from one run to the next.
const STEP: u64 = 16 << 20;

/// The least of the machine's memory, the limits of the process's control groups, and what was left of its resource
/// limits when this was first asked. It is `usize::MAX` where none of them is known.
pub fn available() -> usize {
    static AVAILABLE: OnceLock<usize> = OnceLock::new();
    *AVAILABLE.get_or_init(|| {
        let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        let bounds = [installed(), left_of_resource_limits(), of_groups(&groups, Path::new("/sys/fs/cgroup"))];
        let least = bounds.into_iter().flatten().min();
        least.and_then(|bytes| usize::try_from((bytes / STEP).max(1) * STEP).ok()).unwrap_or(usize::MAX)
    })
}

/// A line such as `MemTotal: 123 kB` from a file of Linux, in bytes.
fn statistic(file: &str, name: &str) -> Option<u64> {
    let text = fs::read_to_string(file).ok()?;
    let value = text.lines().find_map(|line| line.strip_prefix(name))?;
    value.trim_end_matches("kB").trim().parse::<u64>().ok()?.checked_mul(1024)
}

fn installed() -> Option<u64> {
    statistic("/proc/meminfo", "MemTotal:")
}

/// What `ulimit -v` and `ulimit -d` still allow. A host such as Python may have taken much of that already.
#[cfg(all(unix, not(target_os = "openbsd")))]
fn left_of_resource_limits() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    let left = |(resource, taken)| {
        Some(getrlimit(resource).current?.saturating_sub(statistic("/proc/self/status", taken).unwrap_or(0)))
    };
    [(Resource::As, "VmSize:"), (Resource::Data, "VmData:")].into_iter().filter_map(left).min()
}

#[cfg(not(all(unix, not(target_os = "openbsd"))))]
fn left_of_resource_limits() -> Option<u64> {
    None
}

/// The lowest limit of the groups that `/proc/self/cgroup` lists, and of those above them, in either version of control
/// groups. A container sees its own group at the root.
fn of_groups(listed: &str, root: &Path) -> Option<u64> {
    let lowest = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, file) = match controllers {
            "" => (root.to_owned(), "memory.max"),
            _ if controllers.split(',').any(|name| name == "memory") => (root.join("memory"), "memory.limit_in_bytes"),
            _ => return None,
        };
        let limit = |group: &Path| fs::read_to_string(root.join(group).join(file)).ok()?.trim().parse().ok();
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(limit).min()
    };
    listed.lines().filter_map(lowest).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn limit(listed: &str, files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        for (name, content) in files {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
        of_groups(listed, root.path())
    }

    #[test]
    fn the_lowest_limit_of_a_group_and_its_parents_counts() {
        let nested = [("a/memory.max", "700\n"), ("a/b/memory.max", "max\n"), ("c/memory.max", "5\n")];
        assert_eq!(limit("0::/a/b\n", &nested), Some(700));
        assert_eq!(limit("0::/\n", &nested), None);
        assert_eq!(limit("0::/\n", &[("memory.max", "300\n")]), Some(300));
    }

    #[test]
    fn the_first_version_of_control_groups_is_read_in_a_container_too() {
        let listed = "5:cpu,cpuacct:/docker/1\n4:memory:/docker/1\n0::/\n";
        assert_eq!(limit(listed, &[("memory/docker/1/memory.limit_in_bytes", "900\n")]), Some(900));
        assert_eq!(limit(listed, &[("memory/memory.limit_in_bytes", "800\n")]), Some(800));
    }
}
