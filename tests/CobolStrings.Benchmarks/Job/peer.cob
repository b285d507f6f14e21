      * The job as a compiled program. To spare it the cost of a call
      * for each record, it moves them a thousand at a time.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ORDERS.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT RAW-ORDERS ASSIGN TO "orders.dat".
           SELECT CLEAN-ORDERS ASSIGN TO "peer.out".
       DATA DIVISION.
       FILE SECTION.
       FD  RAW-ORDERS.
       01  RAW-BLOCK.
           05  RAW-ORDER      PIC X(120) OCCURS 1000 INDEXED BY N.
       FD  CLEAN-ORDERS.
       01  CLEAN-BLOCK.
           05  CLEAN-ORDER    PIC X(120) OCCURS 1000.
       WORKING-STORAGE SECTION.
       COPY "order.cpy".
       PROCEDURE DIVISION.
           OPEN INPUT RAW-ORDERS OUTPUT CLEAN-ORDERS.
       NEXT-BLOCK.
           READ RAW-ORDERS AT END
               CLOSE RAW-ORDERS CLEAN-ORDERS
               STOP RUN.
           PERFORM VARYING N FROM 1 BY 1 UNTIL N > 1000
               MOVE RAW-ORDER (N) TO ORDER-IN
               COPY "job.cbl".
               MOVE ORDER-OUT TO CLEAN-ORDER (N)
           END-PERFORM.
           WRITE CLEAN-BLOCK.
           GO TO NEXT-BLOCK.
