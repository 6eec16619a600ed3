; shield: flaw
(define (problem flaw)
  (:domain counter)
  (:objects b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 b11 b12 b13 b14 b15 b16 b17 b18 b19 b20 b21 b22 b23 b24
            b25 b26 b27 b28 b29 b30 b31 b32 b33 b34 b35 b36 b37 b38 b39 b40 b41 b42 b43 b44 b45 b46 b47 - bit)
  (:init (next lowest b1) (next b1 b2) (next b2 b3) (next b3 b4) (next b4 b5) (next b5 b6)
         (next b6 b7) (next b7 b8) (next b8 b9) (next b9 b10) (next b10 b11) (next b11 b12)
         (next b12 b13) (next b13 b14) (next b14 b15) (next b15 b16) (next b16 b17) (next b17 b18)
         (next b18 b19) (next b19 b20) (next b20 b21) (next b21 b22) (next b22 b23) (next b23 b24)
         (next b24 b25) (next b25 b26) (next b26 b27) (next b27 b28) (next b28 b29) (next b29 b30)
         (next b30 b31) (next b31 b32) (next b32 b33) (next b33 b34) (next b34 b35) (next b35 b36)
         (next b36 b37) (next b37 b38) (next b38 b39) (next b39 b40) (next b40 b41) (next b41 b42)
         (next b42 b43) (next b43 b44) (next b44 b45) (next b45 b46) (next b46 b47))
  (:goal (on b47)))
