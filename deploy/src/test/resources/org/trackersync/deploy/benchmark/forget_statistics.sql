-- Makes the table of subjects look as if it had never been analysed, and drops the plans that use it.
delete from pg_statistic where starelid = 'tracker_sync_subject'::regclass;
update pg_class set reltuples = -1, relpages = 0 where oid = 'tracker_sync_subject'::regclass;
