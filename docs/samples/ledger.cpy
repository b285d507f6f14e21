      * A made-up ledger with two record types.
       01  LEDGER.
           05  KIND           PIC X.
           05  HEADER.
               10  BRANCH     PIC X(10).
           05  POSTING REDEFINES HEADER.
               10  ITEM       PIC X(4).
               10  AMOUNT     PIC S9(4)V99.
