      * A made-up customer, 66 characters.
       01  CUSTOMER.
           05  CUST-ID        PIC 9(4).
           05  CUST-NAME      PIC X(20).
           05  CUST-PHONE     PIC X(12).
           05  CUST-ADDRESS   PIC X(30).
