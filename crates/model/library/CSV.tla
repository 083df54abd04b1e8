---- MODULE CSV ----
CSVWrite(template, values, file) == Refused("writes a file")
CSVWriteRecord(record, delimiter, headers, file) == Refused("writes a file")
CSVRead(columns, delimiter, file) == Refused("reads a file")
CSVRecords(file) == Refused("reads a file")
====
