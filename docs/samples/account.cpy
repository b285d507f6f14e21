      * A made-up account, 36 bytes.
       01  ACCOUNT.
           05  ACCT-NO        PIC X(8).
           05  HOLDER         PIC X(16).
           05  BALANCE        PIC S9(7)V99 COMP-3.
           05  OPENED         PIC 9(8) COMP-3.
           05  VISITS         PIC S9(4) COMP.
