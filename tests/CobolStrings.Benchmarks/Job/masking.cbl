      * Hides who ordered. The engine was not tuned on this job.
           INITIALIZE ORDER-OUT SIZE-OF
           MOVE IN-NAME TO OUT-NAME
           INSPECT OUT-NAME TALLYING SIZE-OF
               FOR CHARACTERS BEFORE INITIAL ","
           IF SIZE-OF > 1
               MOVE ALL "*" TO OUT-NAME(2:SIZE-OF - 1)
           END-IF
           UNSTRING IN-ADDRESS DELIMITED BY ";" INTO OUT-STREET
           INSPECT OUT-STREET CONVERTING "0123456789" TO "##########"
               BEFORE INITIAL SPACE
           INSPECT OUT-STREET REPLACING FIRST "road" BY "rd. "
           STRING IN-DATE(9:2) "." IN-DATE(6:2) "." IN-DATE(1:4)
               DELIMITED BY SIZE INTO OUT-DATE
           MOVE IN-NUMBER TO OUT-NUMBER
