      * Tidies an order with loops over its characters.
           INITIALIZE ORDER-OUT SIZE-OF HOW-MANY
           PERFORM VARYING AT-CHAR FROM 1 BY 1 UNTIL AT-CHAR > 12
               IF IN-AMOUNT(AT-CHAR:1) IS NUMERIC
                   ADD 1 TO SIZE-OF
                   MOVE IN-AMOUNT(AT-CHAR:1) TO OUT-AMOUNT(SIZE-OF:1)
               END-IF
           END-PERFORM
           PERFORM VARYING AT-CHAR FROM 1 BY 1
               UNTIL AT-CHAR > 25 OR IN-ADDRESS(AT-CHAR:1) = ";"
               EVALUATE IN-ADDRESS(AT-CHAR:1)
                   WHEN SPACE
                       MOVE "_" TO OUT-STREET(AT-CHAR:1)
                   WHEN "0" THRU "9"
                       ADD 1 TO HOW-MANY
                   WHEN OTHER
                       MOVE IN-ADDRESS(AT-CHAR:1)
                           TO OUT-STREET(AT-CHAR:1)
               END-EVALUATE
           END-PERFORM
           MOVE HOW-MANY TO OUT-POSTCODE
           MOVE 30 TO AT-CHAR
           PERFORM UNTIL AT-CHAR = 1 OR IN-NAME(AT-CHAR:1) NOT = SPACE
               SUBTRACT 1 FROM AT-CHAR
           END-PERFORM
           COMPUTE OUT-PADDING = 30 - AT-CHAR
           MOVE IN-NUMBER TO OUT-NUMBER
