.. Written by 'make figures'. Do not edit.

.. other programs

.. csv-table::
   :header-rows: 1

   Task,Our time,The other program
   The swe of the Golay code over Z/8,14 ms,"23 days, a Sage loop (extrapolated)"
   "Weight distribution of a [48, 24] code over GF(2)",8.5 ms,"0.11 s, Sage"
   "Weight distribution of a [30, 15] code over GF(3)",16 ms,"1.5 s, Sage"
   "Minimum distance of a random [128, 64] code over GF(2)",33 ms,"5.8 s, GUAVA"
   "Minimum distance of a random [70, 35] code over GF(3)",31 ms,"4 s, GUAVA"
   "The distance of the toric code [[882, 2, 21]]",23 ms,"0.14 s, Stim's graphlike search"
   "The distance of the hyperbolic code [[1710, 344, 8]]",0.11 s,"9 s, Stim's graphlike search"
   The distance of the surface code circuit with 1677 faults,39 ms,"0.64 s, Stim's heuristic search"

.. all cases

All figures come from one run of 24 minutes, on 2 cores (AMD EPYC, family 25, model 1, AVX2 and no AVX-512, in a virtual machine), under Linux with Sage 10.8.13. The yardstick took 29 s. The run met 179 of the 180 targets.

Times of enumerators
--------------------

.. _bench-paper:

Lifts of short QR codes
~~~~~~~~~~~~~~~~~~~~~~~

The tables and enumerators of the paper. (``paper``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "swe, Golay over Z/8 (29 us a word)",14 ms,a Sage loop (extrapolated),`1.43 \cdot 10^{8}`,`1 \cdot 10^{7}`
   "whole table, length 24, p = 2",11 ms,that loop over Z/8,`1.73 \cdot 10^{8}`,`1 \cdot 10^{7}`
   "whole table, length 24, p = 3",25 ms,that loop over Z/8,`7.98 \cdot 10^{7}`,`1 \cdot 10^{7}`
   "whole table, length 32, p = 2",48 ms,that loop over Z/8,`4.13 \cdot 10^{7}`,`1 \cdot 10^{7}`
   "swe, Golay over Z/2^9 (120 MB)",0.75 s,Sage building it from a dict,0.458,0.25

.. _bench-weights:

Large moduli and long codes
~~~~~~~~~~~~~~~~~~~~~~~~~~~

Weight distributions for which no swe is expanded. (``weights``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "homogeneous weights, Golay over Z/2^100",37 ms,expanding over Z/2^8,8.13,1
   "homogeneous weights, Golay over Z/2^1000",0.76 s,expanding over Z/2^8,0.395,
   "Lee weights, Preparata of length 1024",72 ms,those of its dual,0.899,0.5

.. _bench-reach:

Lifts of longer QR codes
~~~~~~~~~~~~~~~~~~~~~~~~

Extended lifted QR codes, under the default limits. Memory is the peak beyond the import. (``reach``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "homogeneous weights, QR 20 over Z/5^100 (1 MB; 0.064 s on one core)",57 ms,the yardstick,513,
   "homogeneous weights, QR 32 over Z/2^3 (0 MB; 0.017 s on one core)",17 ms,the yardstick,1740,
   "homogeneous weights, QR 48 over Z/2^2 (5 MB; 0.064 s on one core)",59 ms,the yardstick,501,
   "homogeneous weights, QR 48 over Z/2^3 (6 MB; 0.078 s on one core)",71 ms,the yardstick,416,
   "homogeneous weights, QR 48 over Z/2^4 (6 MB; 0.21 s on one core)",0.18 s,the yardstick,167,
   "homogeneous weights, QR 48 over Z/2^5 (6 MB; 0.46 s on one core)",0.28 s,the yardstick,105,
   "homogeneous weights, QR 32 over Z/2^100 (1 MB; 0.095 s on one core)",88 ms,the yardstick,336,
   "homogeneous weights, QR 42 over Z/2^100 (60 MB; 0.83 s on one core)",0.74 s,the yardstick,39.5,
   "homogeneous weights, QR 48 over Z/2^100 (209 MB; 6.5 s on one core)",4 s,the yardstick,7.33,2.07
   "homogeneous weights, QR 38 over Z/3^2 (4 MB; 0.13 s on one core)",91 ms,the yardstick,322,
   "homogeneous weights, QR 38 over Z/3^3 (4 MB; 0.22 s on one core)",0.17 s,the yardstick,174,
   "homogeneous weights, QR 72 over Z/2^2 (12 MB; 0.3 s on one core)",0.22 s,the yardstick,136,
   "homogeneous weights, QR 80 over Z/2^2 (13 MB; 0.29 s on one core)",0.2 s,the yardstick,144,10.4
   "homogeneous weights, QR 48 over Z/3^2 (4 MB; 0.26 s on one core)",0.18 s,the yardstick,165,

.. _bench-galois_rings:

Lifts to larger residue fields
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Extended lifted QR codes over Galois rings. (``galois_rings``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "homogeneous weights, QR 30 over GR(2^100,2) (0.23 s on one core)",0.13 s,the yardstick,232,3.1
   "homogeneous weights, QR 38 over GR(2^2,2) (0.31 s on one core)",0.25 s,the yardstick,117,

.. _bench-light_residues:

Long codes that are their own duals
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

The swe of self-dual codes on one core. A baseline of over 20 s is projected from three of its jobs. (``light_residues``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   QR 80 over Z/4,0.29 s,all residues,10.4,5
   QR 104 over Z/4,7.4 s,all residues,669,200
   QR 48 over Z/9,0.26 s,all residues,8.38,3
   QR 60 over Z/9,25 s,all residues,26.3,15
   "QR 60 over Z/9, two cores",13 s,one core,1.94,1.8
   "Type I, length 56",0.48 s,all residues,102,30
   "Type II, length 56",0.41 s,all residues,115,30
   "Type I, length 64",11 s,all residues,83.1,30
   "Type I, length 64, two cores",5.7 s,one core,1.89,1.8
   "Type II, length 64",9.9 s,all residues,91.5,30

.. _bench-gleason:

Binary codes that are their own duals
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

The weights of binary self-dual codes on one core, from their light words. (``gleason``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   QR 128,0.93 s,the yardstick,31.6,1
   "[80, 40] without symmetry",3.9 s,the yardstick,7.47,1

.. _bench-steering:

What choosing the order of a search saves
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

The search over pairs, against one that keeps to a fixed path and has no swap, both on one core. (``steering``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "swe, random [40, 20] over Z/8",3.1 s,the fixed path,2.16,
   "whole table, binary length 48",6 s,the fixed path,2.33,

.. _bench-any_code:

Codes given by a matrix
~~~~~~~~~~~~~~~~~~~~~~~

Bare matrices. The weight_distribution of Sage runs on one core. (``any_code``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "dual, random [500, 250] over Z/3^10",96 ms,one matrix product,0.247,
   "enumeration, QR 32 over Z/4",2.5 s,a Sage loop (extrapolated),62800,10000
   "enumeration, binary QR [48, 24]",8.5 ms,Sage's weight_distribution,12.3,5
   "enumeration, random ternary [30, 15]",16 ms,Sage's weight_distribution,94.8,30
   "disjoint, random [32, 16] over Z/8",62 ms,enumeration (extrapolated),`4.57 \cdot 10^{6}`,10000
   "weights, random [26, 13] over GF(5) (0.64 s by enumeration)",77 ms,the yardstick,381,47
   "weights, random [22, 11] over GF(7) (0.75 s by enumeration)",15 ms,the yardstick,2000,47
   "weights, random [16, 8] over GF(16) (0.52 s by enumeration)",1.9 ms,the yardstick,15600,47

.. _bench-large_alphabets:

Short codes over large alphabets
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

The Hamming weights of random codes with far too many words to list, on one core. (``large_alphabets``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "[12, 6] over GF(256)",3.1 ms,the yardstick,9340,31
   "[20, 9] over Z/101^30",0.3 s,the yardstick,97.5,31
   "[28, 14] over GF(256)",0.55 s,the yardstick,53.6,1.03

.. _bench-hierarchies:

Supports of subcodes and of words
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Generalized Hamming weights, a higher weight distribution and a design, on one core. (``hierarchies``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "hierarchy, random binary [32, 16]",69 ms,the yardstick,428,3.1
   "hierarchy, random binary [40, 20]",2 s,the yardstick,14.6,
   "hierarchy, binary QR 32",0.29 s,the yardstick,103,
   "subcodes of dimension 2, binary Golay",37 ms,the yardstick,788,
   "design of weight 10, Golay over Z/4",98 ms,the yardstick,300,

.. _bench-split_weights:

Weights on two halves
~~~~~~~~~~~~~~~~~~~~~

The weights on the two halves of a random code, on one core. (``split_weights``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "Hamming, [60, 29] over GF(2)",0.38 s,a plain enumeration,0.863,0.5
   "Hamming, [36, 18] over GF(3)",0.15 s,a plain enumeration,2.76,0.5
   "Lee, [30, 14] over Z/4",0.15 s,a plain enumeration,1.8,0.5
   "Lee, [20, 9] over Z/8",0.13 s,a plain enumeration,1.63,0.5
   "Homogeneous, [20, 3] over Z/3^7",0.63 s,a plain enumeration,0.82,0.5

Times of distances
------------------

.. _bench-fields:

Random codes over fields
~~~~~~~~~~~~~~~~~~~~~~~~

Hamming distances against the program minimum-weight of GUAVA, both on one core. (``fields``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "distance, random [120, 60] over GF(2) (d = 15)",35 ms,GUAVA,166,10
   "distance, random [128, 64] over GF(2) (d = 15)",33 ms,GUAVA,176,10
   "distance, random [70, 35] over GF(3) (d = 13)",31 ms,GUAVA,128,10

.. _bench-lee_distances:

Random codes over Z/4
~~~~~~~~~~~~~~~~~~~~~

The mean time for random codes over Z/4, from the Sage matrix on. (``lee_distances``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "Lee distance, random [24, 12] over Z/4 (median 0.00039 s, slowest 0.00076 s)",0.45 ms,Sage building the matrix,0.192,"0.2, **missed**"
   "Lee distance, random [48, 24] over Z/4 (median 0.0015 s, slowest 0.0027 s)",1.6 ms,Sage building the matrix,0.202,0.1
   "Lee distance, random [64, 32] over Z/4 (median 0.014 s, slowest 0.019 s)",13 ms,the yardstick,2260,620
   "Lee distance, random [96, 48] over Z/4 (median 5.4 s, slowest 5.7 s)",3.7 s,the yardstick,7.9,0.52

.. _bench-lifted_distances:

Lifts of QR codes
~~~~~~~~~~~~~~~~~

Distances of extended lifted QR codes. (``lifted_distances``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "Lee distance, QR 24 over Z/8 (d = 14)",6.3 ms,the yardstick,4700,20.7
   "Euclidean distance, QR 24 over Z/8 (d = 16)",4 ms,the yardstick,7380,20.7
   "Lee distance, QR 24 over Z/9 (d = 18)",5.5 ms,the yardstick,5390,20.7
   "Euclidean distance, QR 24 over Z/9 (d = 27)",6.2 ms,the yardstick,4780,20.7
   "Lee distance, QR 24 over Z/16 (d = 24)",27 ms,the yardstick,1100,20.7
   "Euclidean distance, QR 24 over Z/16 (d = 32)",90 ms,the yardstick,329,20.7
   "Lee distance, QR 24 over Z/27 (d = 25)",0.13 s,the yardstick,226,20.7
   "Euclidean distance, QR 24 over Z/27 (d = 27)",30 ms,the yardstick,983,20.7
   "Lee distance, QR 32 over Z/8 (d = 16)",8 ms,the yardstick,3700,20.7
   "Euclidean distance, QR 32 over Z/8 (d = 16)",4.5 ms,the yardstick,6530,20.7
   "Hamming distance, QR 104 over Z/4 (d = 20)",17 ms,the yardstick,1710,3.1
   "Lee distance, QR 90 over Z/4 (d = 24)",0.76 s,the yardstick,38.8,1.04
   "Lee distance, QR 98 over Z/4 (d = 28)",28 s,the yardstick,1.04,0.052

.. _bench-cyclic:

Tables of many codes
~~~~~~~~~~~~~~~~~~~~

The type and the Lee distance of cyclic codes over Z/4. (``cyclic``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   all 2187 cyclic codes of length 31,1.3 s,the yardstick,22.2,3.1
   200 random cyclic codes of length 63,0.48 s,the yardstick,61.7,

.. _bench-collisions:

What collisions save on long codes
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Lee distances on one core, against the walk of 'information_sets', or its estimate beyond ten minutes. This is a **long run**, of 11 minutes. (``collisions``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "distance, random [80, 56] over Z/2 (d = 5)",1 ms,the walk,0.983,
   "distance, random [102, 62] over Z/2 (d = 9)",9.9 ms,the walk,53,30
   "distance, random [115, 63] over Z/2 (d = 12)",79 ms,the walk,1740,500
   "distance, random [150, 77] over Z/2 (d = 17)",1.9 s,the walk,159,100
   "distance, random [175, 47] over Z/2 (d = 38)",3.5 s,the walk,39.5,8
   "distance, random [92, 50] over Z/3 (d = 14)",3 s,the estimate of the walk,2660,100
   "distance, random [88, 54] over Z/4 (d = 14)",0.38 s,the estimate of the walk,3550,100
   "distance, random [48, 28] over Z/8 (d = 15)",1.8 s,the estimate of the walk,10100,100
   "distance, random [96, 48] over Z/4 (d = 23)",9.8 s,the walk,2.09,2

.. _bench-sparse:

LDPC and quantum LDPC codes
~~~~~~~~~~~~~~~~~~~~~~~~~~~

Distances of codes with shuffled columns, from their sparse matrices on, on one core. (``sparse``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "toric code [[882, 2, 21]]",23 ms,the yardstick,1270,310
   "toric code [[882, 2, 21]] (it finds the weight 21)",23 ms,Stim's graphlike search,5.87,
   "hyperbolic code [[1710, 344, 8]]",0.11 s,the yardstick,260,103
   "hyperbolic code [[1710, 344, 8]] (it finds the weight 8)",0.11 s,Stim's graphlike search,79.7,
   "bicycle code [[288, 12, 18]]",0.84 s,the yardstick,34.9,10.3
   surface code circuit with 1677 faults,39 ms,the yardstick,751,103
   surface code circuit with 1677 faults (it finds the weight 5),39 ms,Stim's heuristic search,16.2,

.. _bench-hunt:

One light word of a long code
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

A light word of a code whose distance is out of reach, on one core. (``hunt``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "a word of Lee weight 34, QR 128 over Z/4",0.21 s,the walk for QR 72,3.34,

.. _bench-hunts:

One light word of a random code
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

A light word of a random binary [1280, 640] code, in the mean of ten codes, on one core. (``hunts``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "a word below 255, random [1280, 640]",68 ms,the yardstick,432,310
   "a word below 245, random [1280, 640]",1.6 s,the yardstick,17.9,10.3

.. _bench-algebra:

Codes with a structure
~~~~~~~~~~~~~~~~~~~~~~

Distances of codes with a structure, from the matrix or Sage's code on, on one core. (``algebra``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "distance, Sage's BCH [255, 191]",31 ms,the yardstick,950,31
   "distance, its bare matrix",32 ms,the yardstick,928,31
   "distance, Sage's Reed-Solomon [48, 20] over GF(53)",0.16 ms,the yardstick,`1.82 \cdot 10^{5}`,310
   "distance, Euclidean, self-dual 32 over Z/10",38 ms,the yardstick,779,10.3

Times of groups, cosets and searches
------------------------------------

.. _bench-groups:

Finding a group or a canonical form
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Groups and canonical forms. A scrambled code is a bare matrix, with its columns moved and negated at random. (``groups``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "canonical form, random [24, 12] over Z/4",2 ms,the yardstick,14400,4430
   "group, scrambled QR 24 over Z/4",0.13 s,the yardstick,233,31
   "group, scrambled QR 48 over Z/4",0.36 s,the yardstick,80.7,39
   "group, scrambled QR 24 over Z/2^3",0.17 s,the group of QR 24 over Z/4,0.667,0.25
   "canonical form, scrambled QR 24 over Z/2^3",0.25 s,the group of QR 24 over Z/4,0.471,0.25
   "group, scrambled QR 24 over Z/2^4",0.17 s,the group of QR 24 over Z/4,0.682,0.25
   "canonical form, scrambled QR 24 over Z/2^4",0.23 s,the group of QR 24 over Z/4,0.501,0.25
   "group, scrambled QR 24 over Z/2^100",0.18 s,the group of QR 24 over Z/4,0.651,0.25
   "canonical form, scrambled QR 24 over Z/2^100",0.25 s,the group of QR 24 over Z/4,0.455,0.25
   "group, scrambled QR 8 over Z/2^11",11 ms,the group of QR 24 over Z/4,10.9,0.25
   "canonical form, scrambled QR 8 over Z/2^11",7.4 ms,the group of QR 24 over Z/4,15.5,0.25
   "group, scrambled QR 8 over Z/2^20",7.4 ms,the group of QR 24 over Z/4,15.6,0.25
   "canonical form, scrambled QR 8 over Z/2^20",7.1 ms,the group of QR 24 over Z/4,16.4,0.25

.. _bench-symmetry:

What a group saves in a count
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Counts that the group of a code speeds up. (``symmetry``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "Lee weights, Golay over Z/8",0.16 s,no symmetry (extrapolated),395,
   "complete enumerator, Golay over Z/8",2.8 s,no symmetry (extrapolated),22.6,
   "Lee weights, Golay over Z/16",22 s,no symmetry (extrapolated),12200,
   "swe, scrambled QR 72 over Z/4 (0.22 s if the group is known)",0.54 s,the yardstick,54.7,7.1

.. _bench-cosets:

Coset tables and decoders
~~~~~~~~~~~~~~~~~~~~~~~~~

Cosets, the linearity of a Gray image, and the time of a decoder for one word. (``cosets``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "all cosets, Golay over Z/4",0.67 s,the yardstick,44.1,31
   "linearity, Preparata of length 4096",56 ms,the yardstick,530,
   "Syndrome, an error of weight 5, Golay over Z/4 (0.65 s to make)",0.18 ms,Sage building a 12 x 24 matrix,0.479,
   "Syndrome, an error of weight 1, Preparata 1024 (0.49 s to make)",0.86 ms,Sage building a 12 x 24 matrix,0.101,
   "Syndrome, an error of weight 2, Preparata 512 (0.31 s to make)",0.48 ms,Sage building a 12 x 24 matrix,0.181,
   "NearestNeighbor, an error of weight 8, QR 48 over Z/4 (0.00019 s to make)",1 ms,Sage building a 12 x 24 matrix,0.084,
   "Lifted, an error of weight 3, Golay over Z/2^100 (0.0037 s to make)",11 ms,Sage building a 12 x 24 matrix,0.00803,
   "Permutation, 3 errors, Golay over Z/4 (0.3 s to find and prove 25 maps)",0.14 ms,Sage building a 12 x 24 matrix,0.617,
   "Permutation, 9 errors, Kerdock 64 (0.75 s to find and prove 31 maps)",0.13 ms,Sage building a 12 x 24 matrix,0.653,
   "2 errors and 3 erasures, Golay over Z/4",0.44 ms,Sage building a 12 x 24 matrix,0.196,
   "2 errors and 3 erasures, Golay over Z/2^100",26 ms,Sage building a 12 x 24 matrix,0.00339,

.. _bench-research:

Searches, classifications and bounds
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Searches among circulant codes over Z/4, classifications and bounds, on one core. (``research``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "1000000 codes of length 32, distance 12 (66133 finds)",8.3 s,a loop over word_lighter_than,66.5,50
   "1000000 codes of length 32, distance 13 (0 finds)",2.9 s,a loop over word_lighter_than,156,50
   "16777216 codes of length 24, distance 12 (0 finds)",21 s,a loop over word_lighter_than,362,
   "30000 self-dual four-negacirculant codes of length 48, distance 16 (869 finds)",2.5 s,self_dual=True,53.9,30
   self-dual cyclic codes of length 14,9.7 ms,filtering the cyclic codes of length 14,11.8,
   self-dual cyclic codes of length 30,75 ms,filtering the cyclic codes of length 14,1.53,
   self-dual codes of length 15 over Z/4 (290 classes),0.66 s,the yardstick,44.8,0.26
   Type II codes of length 16 over Z/4 (133 classes),2.9 s,the yardstick,10,0.26
   self-dual codes of length 24 over Z/2 (55 classes),5.3 s,the yardstick,5.59,0.26
   self-dual codes of length 20 over Z/3 (24 classes),4.8 s,the yardstick,6.15,0.26
   bound for length 48 and Lee distance 18 over Z/4,0.3 s,the yardstick,96.5,

Times over other alphabets
--------------------------

.. _bench-images:

Rings with a Gray map
~~~~~~~~~~~~~~~~~~~~~

Codes under the weight of a Gray map, against their images given directly, on one core. (``images``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "distance, [24, 12] over Z4+uZ4",2.9 ms,its image of length 48,0.401,0.2
   "distance, [32, 16] over Z4+uZ4",12 ms,its image of length 64,0.815,0.2
   "weights, [24, 4] over Z4+uZ4",3.9 ms,its image of length 48,0.67,0.2
   "weights, [24, 7] over Z4+uZ4",73 ms,its image of length 48,0.978,0.2
   "weights, [24, 18] over Z4+uZ4",34 ms,its image of length 48,0.732,0.2
   "distance, [12, 6] over F2[u,v]",1.3 ms,its image of length 48,0.329,0.2
   "distance, [28, 14] over F2[u,v]",17 ms,its image of length 112,0.864,0.2
   "weights, [12, 6] over F2[u,v]",15 ms,its image of length 48,0.876,0.2
   "weights, [16, 7] over F2[u,v]",0.17 s,its image of length 64,1.02,0.2
   "distance, [24, 12] over F3+vF3",1.8 ms,its image of length 48,0.246,0.2
   "distance, [48, 24] over F3+vF3",13 ms,its image of length 96,0.703,0.2
   "weights, [24, 8] over F3+vF3",44 ms,its image of length 48,1.04,0.2
   "distance, [24, 12] over F4+vF4",5.8 ms,its image of length 48,0.292,0.2
   "weights, [24, 6] over F4+vF4",16 ms,its image of length 48,0.733,0.2

.. _bench-lee_maps:

The standard Lee maps
~~~~~~~~~~~~~~~~~~~~~

Gray images under the standard Lee maps, against the same maps given to image(), on one core. (``lee_maps``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "Lee distance, [32, 16] over Z4+uZ4",11 ms,image(),0.989,0.667
   "Lee weights, [24, 7] over Z4+uZ4",75 ms,image(),0.998,0.667
   "Lee distance, [96, 48] over F2+vF2",20 ms,image(),0.987,0.667
   "Lee weights, [40, 13] over F2+vF2",5 ms,image(),0.824,0.667
   "Lee distance, [60, 30] over GF(4)",30 ms,image(),0.995,0.667
   "Lee weights, [40, 13] over GF(4)",0.14 s,image(),0.873,0.667
   "Lee distance, [30, 15] over F4+uF4",35 ms,image(),0.998,0.667
   "Lee weights, [16, 7] over F4+uF4",0.18 s,image(),1.02,0.667
   "Lee distance, [28, 14] over F2[u,v]",20 ms,image(),0.866,0.667
   "Lee weights, [16, 7] over F2[u,v]",0.18 s,image(),0.991,0.667

.. _bench-mixed:

Two moduli in one code
~~~~~~~~~~~~~~~~~~~~~~

Lee weights of Z2Z4 codes, against codes over Z/4 of the same length and the same group, on one core. A code (a, b; c, d) has a binary and b quaternary coordinates, and c generators of order 2 and d of order 4. The largest one is set against itself over Z/4, with its binary coordinates doubled. (``mixed``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "distance, Z2Z4 (8, 16; 4, 8)",0.63 ms,a code over Z/4,0.696,0.5
   "distance, Z2Z4 (24, 24; 12, 12)",1.2 ms,a code over Z/4,0.666,0.5
   "distance, Z2Z4 (16, 32; 8, 16)",1.3 ms,a code over Z/4,0.76,0.5
   "distance, Z2Z4 (8, 48; 4, 24)",3.3 ms,a code over Z/4,0.894,0.5
   "distance, Z2Z4 (40, 24; 20, 12)",1.9 ms,a code over Z/4,0.572,0.5
   "distance, Z2Z4 (32, 40; 16, 20)",3.4 ms,a code over Z/4,0.641,0.5
   "distance, Z2Z4 (40, 56; 20, 28)",25 ms,the same code over Z/4,0.643,0.5
   "weights, Z2Z4 (8, 16; 4, 8)",1.6 ms,a code over Z/4,1.62,0.5
   "weights, Z2Z4 (16, 16; 8, 10)",3.2 ms,a code over Z/4,1.4,0.5
   "weights, Z2Z4 (24, 24; 8, 11)",21 ms,a code over Z/4,1.06,0.5
   "weights, Z2Z4 (16, 48; 6, 12)",0.37 s,a code over Z/4,0.65,0.5
   "weights, Z2Z4 (16, 16; 4, 10)",5.5 ms,a code over Z/4,0.83,0.5
   "weights, Z2Z4 (8, 32; 4, 22)",8.5 ms,a code over Z/4,2.2,0.5

.. _bench-blocks:

Composite moduli and rings without a Gray map
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Requests that no image over a chain ring answers, on one core. (``blocks``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "Lee distance, [36, 18] over Z/6",64 ms,the yardstick,461,
   "Lee weights, [24, 11] over Z/6",0.64 s,the yardstick,45.7,
   "Hamming weights, [24, 11] over Z/6",0.69 s,the yardstick,42.5,
   "swe, [12, 6] over Z4+uZ4",0.31 s,the yardstick,95.4,
   "group, [12, 6] over Z4+uZ4",67 ms,the yardstick,438,
   "size, dual, distance, QR 23 over Z/6^50",11 ms,the yardstick,2680,

.. _bench-quantum:

Codes over GF(4) and GF(9) against their images
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Random additive and stabilizer codes, against their images over the scalars given directly, on one core. (``quantum``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "distance, additive (62, 2^62) over GF(4)",0.3 s,its image,0.896,0.5
   "distance, additive (37, 3^37) over GF(9)",0.86 s,its image,0.964,0.5
   "weights, additive (29, 2^28) over GF(4)",1.7 s,its image,0.704,0.5
   "weights, additive (18, 3^17) over GF(9)",0.19 s,its image,1.25,0.5
   "distance, stabilizer [[60, 4]] over GF(2)",0.36 s,its image,0.914,0.5
   "distance, stabilizer [[37, 4]] over GF(3)",0.3 s,its image,0.929,0.5
   "distance, stabilizer [[27, 2]] over GF(4)",0.44 s,its image,1.2,0.5
   "distance, stabilizer [[12, 2]] over GF(9)",1.2 s,its image,0.98,0.5
   "weights, stabilizer [[32, 4]] over GF(2)",0.75 s,its image,0.717,0.5
   "weights, stabilizer [[20, 3]] over GF(3)",0.29 s,its image,0.682,0.5
   "weights, stabilizer [[16, 2]] over GF(4)",0.36 s,its image,0.692,0.5
   "weights, stabilizer [[11, 2]] over GF(9)",0.12 s,its image,2.41,0.5

Growth, choices and overheads
-----------------------------

.. _bench-growth:

The points of the picture
~~~~~~~~~~~~~~~~~~~~~~~~~

Codes of rate one half, on one core. For random codes the time is the median of three. (``growth``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "swe, random over Z/4, length 24",5.7 ms,the yardstick,5210,
   "swe, random over Z/4, length 32",15 ms,the yardstick,1910,
   "swe, random over Z/4, length 40",0.19 s,the yardstick,156,
   "swe, random over Z/4, length 48",3.7 s,the yardstick,8.05,
   "swe, QR over Z/4, length 24",13 ms,the yardstick,2210,
   "swe, QR over Z/4, length 32",19 ms,the yardstick,1550,
   "swe, QR over Z/4, length 48",67 ms,the yardstick,440,
   "swe, QR over Z/4, length 72",0.33 s,the yardstick,90.3,
   "swe, QR over Z/4, length 80",0.32 s,the yardstick,92.6,
   "swe, QR over Z/4, length 104",8.5 s,the yardstick,3.46,
   "group, random over Z/4, length 24",2.3 ms,the yardstick,12800,
   "group, random over Z/4, length 40",11 ms,the yardstick,2700,
   "group, random over Z/4, length 56",61 ms,the yardstick,482,
   "group, random over Z/4, length 64",30 ms,the yardstick,984,
   "Lee distance, random over Z/4, length 24",0.54 ms,the yardstick,54200,
   "Lee distance, random over Z/4, length 40",1.2 ms,the yardstick,25500,
   "Lee distance, random over Z/4, length 56",1.8 ms,the yardstick,15900,
   "Lee distance, random over Z/4, length 72",49 ms,the yardstick,604,
   "Lee distance, random over Z/4, length 88",2.9 s,the yardstick,10,
   "distance, random binary, length 24",0.4 ms,the yardstick,73900,
   "distance, random binary, length 48",0.49 ms,the yardstick,60200,
   "distance, random binary, length 72",0.9 ms,the yardstick,32600,
   "distance, random binary, length 96",5.6 ms,the yardstick,5300,
   "distance, random binary, length 120",26 ms,the yardstick,1150,
   "distance, random binary, length 144",0.25 s,the yardstick,118,

.. _bench-choice:

Whether the faster algorithm is chosen
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Hamming weights by the algorithm that is chosen, against the better one, on both sides of where they cross. (``choice``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   QR 8 over Z/4,1.4 ms,'enumeration',1.01,0.333
   QR 18 over Z/4,2.4 ms,'enumeration',0.963,0.333
   QR 24 over Z/4,10 ms,'disjoint',0.906,0.333
   QR 32 over Z/4,13 ms,'enumeration',0.646,0.333
   QR 18 over Z/8,8.5 ms,'disjoint',1.1,0.333
   QR 48 over Z/2,10 ms,'disjoint',0.347,0.333
   QR 12 over Z/9,2.2 ms,'enumeration',1.04,0.333
   QR 24 over Z/3,2.2 ms,'enumeration',1,0.333
   QR 12 over Z/25,6.1 ms,'disjoint',0.916,0.333
   "random [48, 24] over Z/2",9 ms,'enumeration',1.25,0.333
   "random [30, 15] over Z/3",15 ms,'enumeration',0.984,0.333
   "random [20, 10] over Z/4",4.1 ms,'enumeration',1.06,0.333
   "random [28, 14] over Z/4",6.7 ms,'disjoint',0.944,0.333
   "random [64, 12] over Z/4",23 ms,'disjoint',0.92,0.333
   "random [40, 28] over Z/4",22 ms,'disjoint',0.537,0.333
   "random [18, 9] over Z/8",3.5 ms,'disjoint',1.49,0.333
   "random [40, 9] over Z/8",25 ms,'disjoint',1.01,0.333
   "random [14, 7] over Z/16",3.8 ms,'disjoint',0.938,0.333
   "random [16, 8] over Z/9",2.4 ms,'disjoint',0.918,0.333
   "random [30, 8] over Z/9",18 ms,'disjoint',0.79,0.333
   "random [12, 6] over Z/27",2.8 ms,'disjoint',0.938,0.333
   "random [12, 6] over Z/25",3.4 ms,'disjoint',0.98,0.333
   "random [10, 5] over Z/49",2.6 ms,'disjoint',0.949,0.333
   "length 22, type 8^6 4^4 2^4",6.4 ms,'disjoint',0.997,0.333
   Kerdock 256,6.4 ms,'enumeration',0.805,0.333
   Preparata 64,3.1 ms,'enumeration',0.648,0.333
   Goethals 32,4.5 ms,'enumeration',0.681,0.333

.. _bench-estimates:

How good the estimates are
~~~~~~~~~~~~~~~~~~~~~~~~~~

Estimates of seeded random and structured requests, against their times on one core. Only those that are off by a factor of more than 5 are listed. Times below 10 ms count as 10 ms. (``estimates``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "lee, Preparata 64 over Z/8",0.14 s,its estimate,9.81,
   "swe, Kerdock 128 over Z/8",7.2 ms,its estimate,8.71,
   "homogeneous, Kerdock 128 over Z/8",12 ms,its estimate,5.78,
   "swe, Kerdock 1024",93 ms,its estimate,8.61,
   "complete, [20, 10] linear code over GF(4)",51 ms,its estimate,0.195,
   "swe, [28, 14] linear code over GF(2)[x]/(x^2)",84 ms,its estimate,0.189,
   "homogeneous, [28, 14] linear code over GF(2)[x]/(x^2)",83 ms,its estimate,0.186,
   the worst of 226 requests,0.14 s,"its estimate, or the reverse",0.102,0.1

.. _bench-cores:

What a second core gains
~~~~~~~~~~~~~~~~~~~~~~~~

Two cores against one, in the median of three rounds of the first case and seven of the second. This is a **long run**, of 2.2 minutes. (``cores``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "two cores, pairs, random [44, 22] over Z/8 (18 s on one core)",9.4 s,one core,1.9,1.8
   "two cores, words, QR 32 over Z/4 (4.5 s on one core)",2.4 s,one core,1.84,1.8

.. _bench-linear_algebra:

Building and reading a code
~~~~~~~~~~~~~~~~~~~~~~~~~~~

Making and reading codes, against what Sage needs to build such a matrix from a list. (``linear_algebra``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "a [24, 12] code over Z/4, with its type",0.069 ms,Sage building it from a list,1.37,0.333
   "dual, random [1000, 20] over Z/3^10",0.29 s,Sage building it from a list,0.867,0.333
   "read_matrix, a million entries",0.56 s,Sage building it from a list,0.499,
