//! CSV rows.

use gnss::csv::Sheets;
use gnss::{Auto, Envelope, Frame, List};

use crate::beacon::{Beacon, WEATHER, frame};

fn sheet_of<P: Envelope>(mut sheets: Sheets, stream: &[u8]) -> String {
    let mut text = String::new();
    for frame in P::scan(stream).frames() {
        let row = sheets.row(frame).unwrap();
        assert_eq!(row.sheet, 0);
        text.extend([if text.is_empty() { row.heading } else { "" }, row.line]);
    }
    text
}

fn sheet(frames: &[Vec<u8>]) -> String {
    sheet_of::<Beacon>(Sheets::of::<Beacon>("beacon"), &frames.concat())
}

/// The cell that a note's text becomes.
fn cell(text: &[u8]) -> String {
    let sheet = sheet(&[frame(2, text)]);
    sheet.strip_prefix("offset,header.station,text,payload,extra,error\n0,7,").unwrap().replace(",,,\n", "")
}

#[test]
fn columns_stay_put_whatever_a_row_holds() {
    let full = [0, 10, 0x80, 2, 1, 0, 2, 3, 0, 4, 200, 0xee];
    assert_eq!(
        sheet(&[frame(1, WEATHER), frame(1, &full), frame(1, &[1])]),
        "offset,header.station,temperature,status.heated,status.power,status.reserved,gusts_count,\
         gusts[0].speed,gusts[0].bearing,gusts[1].speed,gusts[1].bearing,pressure,payload,extra,error\n\
         0,7,-5.5,true,Solar,0,1,12,270,,,,,,\n\
         16,7,1.0,false,Mains,128,2,1,2,3,4,1000.0,,0xee,\n\
         37,7,,,,,,,,,,,0x01,,\"Weather.temperature at byte 6: needs 2 bytes, 1 left\"\n"
    );
}

#[test]
fn raw_rows_have_wire_integers() {
    let sheet = sheet_of::<Beacon>(Sheets::of::<Beacon>("beacon").raw(true), &frame(1, WEATHER));
    assert_eq!(sheet.lines().nth(1), Some("0,7,-55,true,2,0,1,12,270,,,,,,"));
}

#[test]
fn each_nested_variant_has_columns_and_a_field_does_not_take_the_name_of_the_offset() {
    assert_eq!(
        sheet(&[frame(3, &[0xff, 1, 30]), frame(3, &[0, 2, 0b101]), frame(3, &[0, 9, 0x12])]),
        "offset,header.station,fields.offset,action,action.id,action.Sleep.time,action.Enable,action.Unknown,\
         payload,extra,error\n\
         0,7,-1,Sleep,1,30,,,,,\n\
         12,7,0,Enable,2,,[1 3],,,,\n\
         24,7,0,Unknown,9,,,0x12,,,\n"
    );
}

#[test]
fn text_that_a_spreadsheet_would_run_stays_text() {
    for text in ["=1+1", "+1", "-1", "@SUM(A1)", "\tx", " =1"] {
        assert_eq!(cell(text.as_bytes()), format!("'{text}"));
    }
    assert_eq!(cell(b"\r=1"), "\"'\r=1\"");
    assert_eq!(cell(b"a=1"), "a=1");
}

#[test]
fn text_is_quoted_as_rfc_4180_says() {
    assert_eq!(cell(b"a,b"), "\"a,b\"");
    assert_eq!(cell(b"say \"hi\"\nbye"), "\"say \"\"hi\"\"\nbye\"");
    assert_eq!(cell(b"=A1,\""), "\"'=A1,\"\"\"");
}

#[test]
fn control_characters_and_bytes_that_are_not_utf_8_are_escaped() {
    assert_eq!(cell(b"C:\\a\0\x1b\xff\xc3\xa9"), "C:\\a\\x00\\x1b\\xffé");
}

#[test]
fn named_parts_have_columns_and_further_parts_are_kept() {
    assert_eq!(
        sheet(&[frame(4, b"uart\0-baud\0x\0y"), frame(4, b"uart\0")]),
        "offset,header.station,setting.section,setting.name,setting,payload,extra,error\n\
         0,7,uart,'-baud,x\\x00y,,,\n\
         23,7,uart,,,,,\n"
    );
}

#[test]
fn a_long_list_of_numbers_is_one_cell_and_a_bare_payload_is_a_value() {
    assert_eq!(sheet(&[frame(5, &[0xff, 2])]), "offset,header.station,levels,payload,extra,error\n0,7,[-1 2],,,\n");
    assert_eq!(sheet(&[frame(6, &[1, 0])]), "offset,header.station,value,payload,extra,error\n0,7,256,,,\n");
}

#[test]
fn unknown_ids_share_a_sheet() {
    let sheet = sheet(&[frame(8, &[0x1e, 0x10]), frame(9, &[])]);
    assert_eq!(sheet, "offset,header.station,id,payload,error\n0,7,8,0x1e10,\n11,7,9,,\n");
}

#[test]
fn an_envelope_with_no_message_enum_is_one_sheet() {
    #[derive(Frame)]
    #[frame(endian = little, sync = [0xaa])]
    struct Samples {
        #[frame(length_of = values)]
        length: Auto<u8>,
        values: List<i8, 2>,
    }

    let sheet = sheet_of::<Samples>(Sheets::of::<Samples>("samples"), &[0xaa, 1, 0xfe]);
    assert_eq!(sheet, "offset,values[0],values[1],payload,error\n0,-2,,,\n");
}

#[test]
fn the_payload_of_an_unknown_sentence_is_text() {
    let sheet = sheet_of::<gnss::Packet>(Sheets::new(), b"$GPXYZ,a,b*4F\r\n");
    assert!(sheet.contains(r#",XYZ,",a,b","#), "{sheet}");
}
