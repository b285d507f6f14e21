      * The address goes into a table, a piece in each turn.
           INITIALIZE ORDER-OUT PIECES
           MOVE 1 TO AT-CHAR
           PERFORM VARYING HOW-MANY FROM 1 BY 1 UNTIL AT-CHAR > 60
               UNSTRING IN-ADDRESS DELIMITED BY ";"
                   INTO PIECE(HOW-MANY) WITH POINTER AT-CHAR
               END-UNSTRING
           END-PERFORM
           IF PIECE(4) = "PT" OR "JP"
               MOVE PIECE(2) TO OUT-TOWN
           ELSE
               MOVE PIECE(3)(1:5) TO OUT-POSTCODE
           END-IF
           MOVE PIECE(1) TO OUT-STREET
           MOVE HOW-MANY TO OUT-PADDING
           MOVE IN-NUMBER TO OUT-NUMBER
