//! Timings and resource use, from firmware built for profiling.

use gnss_core::{FixedText, Frame, List, NulText};

/// Time spent in one instrumented piece of code.
#[doc(alias = "MSG_MEASUREMENT_POINT")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct MeasurementPoint {
    /// All runs together.
    #[frame(unit = "µs")]
    pub total_time: u32,
    /// How often it ran.
    pub num_executions: u16,
    /// The shortest run.
    #[frame(unit = "µs")]
    pub min: u32,
    /// The longest run.
    #[frame(unit = "µs")]
    pub max: u32,
    /// Address of its caller.
    pub return_addr: u64,
    /// Number that identifies the point.
    pub id: u64,
    /// Length of the processor's time slice.
    #[frame(unit = "ms")]
    pub slice_time: u64,
    /// Line in the source.
    pub line: u16,
    /// Name of the function.
    pub func: NulText<215>,
}

/// Resources that the whole system uses.
#[doc(alias = "MSG_PROFILING_SYSTEM_INFO")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ProfilingSystemInfo {
    /// Processor time used so far.
    #[frame(unit = "µs")]
    pub total_cpu_time: u64,
    /// Time since it started.
    #[frame(unit = "µs")]
    pub age: u64,
    /// Threads that are being watched.
    pub n_threads: u8,
    /// Heap in use.
    #[frame(unit = "B")]
    pub heap_usage: u32,
}

/// Resources that one thread uses.
#[doc(alias = "MSG_PROFILING_THREAD_INFO")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ProfilingThreadInfo {
    /// Processor time used so far.
    #[frame(unit = "µs")]
    pub total_cpu_time: u64,
    /// Time since it started.
    #[frame(unit = "µs")]
    pub age: u64,
    /// Whether it is running.
    pub state: ThreadStatus,
    /// Size of its stack.
    #[frame(unit = "B")]
    pub stack_size: u32,
    /// The most stack that it has used.
    #[frame(unit = "B")]
    pub stack_usage: u32,
    /// Name of the thread.
    pub name: NulText<230>,
}

/// The state of a profiled thread.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum ThreadStatus {
    /// It belongs to other software.
    #[default]
    External = 0,
    /// It is running.
    Running = 1,
    /// It has stopped.
    Stopped = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Resources in use, by the part of the firmware that holds them.
#[doc(alias = "MSG_PROFILING_RESOURCE_COUNTER")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ProfilingResourceCounter {
    /// This message's place in the report.
    pub seq_no: u8,
    /// How many messages the report has.
    pub seq_len: u8,
    /// One entry a part.
    pub buckets: List<ResourceBucket, 6>,
}

/// The resources that one part of the firmware holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ResourceBucket {
    /// Name of the part.
    pub name: FixedText<21>,
    /// How many threads.
    pub thread: u8,
    /// How many mutexes.
    pub mutex: u8,
    /// How many condition variables.
    pub cv: u8,
    /// How many I/O handles.
    pub io: u8,
    /// Heap that it has taken.
    #[frame(unit = "B")]
    pub heap_bytes_alloc: u32,
    /// Heap that it has given back.
    #[frame(unit = "B")]
    pub heap_bytes_free: u32,
    /// Data that it has written.
    #[frame(unit = "B")]
    pub io_write: u32,
    /// Data that it has read.
    #[frame(unit = "B")]
    pub io_read: u32,
}

/// How full the firmware's message queues are.
#[doc(alias = "MSG_PROFILING_QUEUE_INFO")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ProfilingQueueInfo {
    /// This message's place in the report.
    pub seq_no: u8,
    /// How many messages the report has.
    pub seq_len: u8,
    /// One entry a queue.
    pub queues: List<QueueInfo, 4>,
}

/// How full one message queue is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct QueueInfo {
    /// When it was measured.
    #[frame(unit = "ms")]
    pub timestamp: u64,
    /// Name of the queue.
    pub name: FixedText<40>,
    /// How many messages it can hold.
    pub size: u16,
    /// How many it holds now.
    pub current_fill: u16,
    /// The most that it has held.
    pub peak_fill: u16,
    /// How many it has lost.
    pub drop_count: u16,
}
