use crate::*;

fn header() -> Header {
    let site = Site { file: "Größe.hs".into(), line: 12, column: 3, text: "a = process b".into() };
    Header { command: vec!["prog".into(), "7".into()], simulated: false, ranks: vec![0, 1], sites: vec![site] }
}

fn records() -> Vec<Record> {
    let events = [
        Event::TaskStart { task: 1 << 40, site: Some(0), parent: 1, offered: 3 },
        Event::TaskStop { task: 1, why: Stop::BlockedRemote, awaited: None },
        Event::Send { to: 1, kind: MessageKind::Answer, bytes: u64::MAX },
        Event::GcEnd { major: true, live: 300, heap: 70_000 },
        Event::SiteFates { site: 0, fates: Fates::from_array([15, 1, 2, 3, 4, 5]) },
        Event::End {},
    ];
    (0..).zip(events).map(|(index, event)| Record { pe: index / 2 % 2, time: 1000 << index, event }).collect()
}

fn file(records: &[Record]) -> Vec<u8> {
    let mut writer = Writer::new(Vec::new(), header()).unwrap();
    let mut blocks = [Block::default(), Block::default()];
    for run in records.chunk_by(|a, b| a.pe == b.pe) {
        let block = &mut blocks[run[0].pe as usize];
        run.iter().for_each(|record| block.push(record.time, record.event));
        writer.block(run[0].pe, &block.take()).unwrap();
    }
    writer.into_inner()
}

#[test]
fn a_trace_reads_back_as_written() {
    let bytes = file(&records());
    let reader = Reader::new(&bytes[..]).unwrap();
    assert_eq!(reader.header(), &header());
    assert_eq!(reader.collect::<Result<Vec<_>, _>>().unwrap(), records());
}

#[test]
fn a_cut_trace_gives_the_events_before_the_cut() {
    let bytes = file(&records());
    for length in file(&[]).len()..bytes.len() {
        let (read, errors): (Vec<_>, Vec<_>) = Reader::new(&bytes[..length]).unwrap().partition(Result::is_ok);
        assert!(records().starts_with(&read.into_iter().flatten().collect::<Vec<_>>()));
        assert!(matches!(errors[..], [] | [Err(Error::Truncated)]), "{length}: {errors:?}");
    }
    let whole_events = Reader::new(&bytes[..bytes.len() - 1]).unwrap().flatten().count();
    assert_eq!(whole_events, records().len() - 1);
}

#[test]
fn other_files_are_told_apart() {
    assert!(matches!(Reader::new(&b"main = print 1"[..]), Err(Error::NotATrace)));
    assert!(matches!(Reader::new(&b""[..]), Err(Error::NotATrace)));
    assert!(matches!(Reader::new(&b"NAIRATRC\x09"[..]), Err(Error::Version(9))));
    assert!(matches!(Reader::new(&b"NAIRATRC\x01\x05"[..]), Err(Error::Truncated)));
}

#[test]
fn an_unknown_site_is_damage() {
    let bytes = file(&[Record { pe: 0, time: 0, event: Event::ProcessMoved { site: 1, to: 0 } }]);
    assert!(matches!(Reader::new(&bytes[..]).unwrap().next(), Some(Err(Error::Damaged))));
}
