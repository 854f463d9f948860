//! Summaries, plots and exports of traces.
