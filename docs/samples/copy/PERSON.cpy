       01  PERSON.
           05  FULL-NAME    PIC X(20).
           05  FAMILY-NAME  PIC X(8).
           05  GIVEN-NAME   PIC X(6).
