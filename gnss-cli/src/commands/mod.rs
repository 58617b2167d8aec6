//! The commands. Each one's help is the doc comment of its `Args`.

mod completions;
mod csv_output;
mod decode;
mod encode;
mod explain;
mod messages;
mod plot;
mod replay;
mod send;
mod serve;
mod stats;
mod track;

#[derive(clap::Subcommand, Debug)]
pub enum Command {
    Decode(decode::Args),
    Encode(encode::Args),
    Stats(stats::Args),
    Explain(explain::Args),
    Messages(messages::Args),
    Track(track::Args),
    Plot(plot::Args),
    Send(send::Args),
    Replay(replay::Args),
    Serve(serve::Args),
    Completions(completions::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Decode(args) => decode::run(args),
            Self::Encode(args) => encode::run(args),
            Self::Stats(args) => stats::run(args),
            Self::Explain(args) => explain::run(args),
            Self::Messages(args) => messages::run(args),
            Self::Track(args) => track::run(args),
            Self::Plot(args) => plot::run(args),
            Self::Send(args) => send::run(args),
            Self::Replay(args) => replay::run(args),
            Self::Serve(args) => serve::run(args),
            Self::Completions(args) => completions::run(args),
        }
    }
}
