.. Written by 'make figures'. Do not edit.

.. other programs

.. csv-table::
   :header-rows: 1

   Task,Our time,The other program
   The swe of the Golay code over Z/8,10 ms,"22 days, a Sage loop (extrapolated)"
   "Weight distribution of a [48, 24] code over GF(2)",8.3 ms,"99 ms, Sage"
   "Weight distribution of a [30, 15] code over GF(3)",14 ms,"1.5 s, Sage"
   "Minimum distance of a random [128, 64] code over GF(2)",32 ms,"5.6 s, GUAVA"
   "Minimum distance of a random [70, 35] code over GF(3)",30 ms,"4 s, GUAVA"
   "The distance of the toric code [[882, 2, 21]]",22 ms,"100 ms, Stim's graphlike search"
   "The distance of the hyperbolic code [[1710, 344, 8]]",0.1 s,"6.4 s, Stim's graphlike search"
   The distance of the surface code circuit with 1677 faults,35 ms,"0.5 s, Stim's heuristic search"

.. all cases

All figures come from one run of 23 minutes, on 2 cores (AMD EPYC, family 25, model 1, AVX2 and no AVX-512, in a virtual machine), under Linux with Sage 10.8.13. The yardstick took 28 s. The run met 185 of the 185 targets.

Times of enumerators
--------------------

.. _bench-paper:

Lifts of short QR codes
~~~~~~~~~~~~~~~~~~~~~~~

The tables and enumerators of the paper. (``paper``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "swe, Golay over Z/8 (28 us a word)",10 ms,a Sage loop (extrapolated),`1.92 \cdot 10^{8}`,`1 \cdot 10^{7}`
   "whole table, length 24, p = 2",8.7 ms,that loop over Z/8,`2.22 \cdot 10^{8}`,`1 \cdot 10^{7}`
   "whole table, length 24, p = 3",21 ms,that loop over Z/8,`9.38 \cdot 10^{7}`,`1 \cdot 10^{7}`
   "whole table, length 32, p = 2",40 ms,that loop over Z/8,`4.89 \cdot 10^{7}`,`1 \cdot 10^{7}`
   "swe, Golay over Z/2^9 (110 MB)",0.73 s,Sage building it from a dict,0.442,0.25

.. _bench-weights:

Large moduli and long codes
~~~~~~~~~~~~~~~~~~~~~~~~~~~

Weight distributions for which no swe is expanded. (``weights``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "homogeneous weights, Golay over Z/2^100",29 ms,expanding over Z/2^8,8.8,1
   "homogeneous weights, Golay over Z/2^1000",0.69 s,expanding over Z/2^8,0.376,
   "Lee weights, Preparata of length 1024",67 ms,those of its dual,0.845,0.5

.. _bench-reach:

Lifts of longer QR codes
~~~~~~~~~~~~~~~~~~~~~~~~

Extended lifted QR codes, under the default limits. Memory is the peak beyond the import. (``reach``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "homogeneous weights, QR 20 over Z/5^100 (1 MB; 0.058 s on one core)",54 ms,the yardstick,523,
   "homogeneous weights, QR 32 over Z/2^3 (0 MB; 0.013 s on one core)",13 ms,the yardstick,2170,
   "homogeneous weights, QR 48 over Z/2^2 (5 MB; 0.057 s on one core)",53 ms,the yardstick,532,
   "homogeneous weights, QR 48 over Z/2^3 (5 MB; 0.068 s on one core)",56 ms,the yardstick,501,
   "homogeneous weights, QR 48 over Z/2^4 (6 MB; 0.19 s on one core)",0.13 s,the yardstick,214,
   "homogeneous weights, QR 48 over Z/2^5 (6 MB; 0.43 s on one core)",0.28 s,the yardstick,101,
   "homogeneous weights, QR 32 over Z/2^100 (1 MB; 0.082 s on one core)",82 ms,the yardstick,343,
   "homogeneous weights, QR 42 over Z/2^100 (59 MB; 0.79 s on one core)",0.7 s,the yardstick,40.2,
   "homogeneous weights, QR 48 over Z/2^100 (207 MB; 6.1 s on one core)",3.9 s,the yardstick,7.29,2.07
   "homogeneous weights, QR 38 over Z/3^2 (4 MB; 0.13 s on one core)",91 ms,the yardstick,308,
   "homogeneous weights, QR 38 over Z/3^3 (4 MB; 0.21 s on one core)",0.15 s,the yardstick,187,
   "homogeneous weights, QR 72 over Z/2^2 (12 MB; 0.31 s on one core)",0.21 s,the yardstick,137,
   "homogeneous weights, QR 80 over Z/2^2 (14 MB; 0.28 s on one core)",0.2 s,the yardstick,141,10.4
   "homogeneous weights, QR 48 over Z/3^2 (4 MB; 0.26 s on one core)",0.18 s,the yardstick,158,

.. _bench-galois_rings:

Lifts to larger residue fields
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Extended lifted QR codes over Galois rings. (``galois_rings``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "homogeneous weights, QR 30 over GR(2^100,2) (0.22 s on one core)",0.12 s,the yardstick,230,3.1
   "homogeneous weights, QR 38 over GR(2^2,2) (0.31 s on one core)",0.25 s,the yardstick,112,

.. _bench-light_residues:

Long codes that are their own duals
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

The swe of self-dual codes on one core. A baseline of over 20 s is projected from three of its jobs. (``light_residues``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   QR 80 over Z/4,0.29 s,all residues,10.1,5
   QR 104 over Z/4,7.2 s,all residues,685,200
   QR 48 over Z/9,0.26 s,all residues,8.02,3
   QR 60 over Z/9,25 s,all residues,26.3,15
   "QR 60 over Z/9, two cores",13 s,one core,1.95,1.8
   "Type I, length 56",0.46 s,all residues,102,30
   "Type II, length 56",0.4 s,all residues,119,30
   "Type I, length 64",10 s,all residues,85.1,30
   "Type I, length 64, two cores",5.4 s,one core,1.93,1.8
   "Type II, length 64",9.4 s,all residues,95.2,30

.. _bench-gleason:

Binary codes that are their own duals
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

The weights of binary self-dual codes on one core, from their light words. (``gleason``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   QR 128,0.95 s,the yardstick,29.5,1
   "[80, 40] without symmetry",3.8 s,the yardstick,7.33,1

.. _bench-steering:

What choosing the order of a search saves
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

The search over pairs, against one that keeps to a fixed path and has no swap, both on one core. (``steering``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "swe, random [40, 20] over Z/8",3.1 s,the fixed path,2.15,
   "whole table, binary length 48",5.8 s,the fixed path,2.27,

.. _bench-any_code:

Codes given by a matrix
~~~~~~~~~~~~~~~~~~~~~~~

Bare matrices. The weight_distribution of Sage runs on one core. (``any_code``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "dual, random [500, 250] over Z/3^10",91 ms,one matrix product,0.223,
   "enumeration, QR 32 over Z/4",2.1 s,a Sage loop (extrapolated),72900,10000
   "enumeration, binary QR [48, 24]",8.3 ms,Sage's weight_distribution,11.9,5
   "enumeration, random ternary [30, 15]",14 ms,Sage's weight_distribution,103,30
   "disjoint, random [32, 16] over Z/8",63 ms,enumeration (extrapolated),`2.22 \cdot 10^{6}`,10000
   "weights, random [26, 13] over GF(5) (0.63 s by enumeration)",76 ms,the yardstick,369,47
   "weights, random [22, 11] over GF(7) (0.81 s by enumeration)",13 ms,the yardstick,2170,47
   "weights, random [16, 8] over GF(16) (0.84 s by enumeration)",1.9 ms,the yardstick,15100,47

.. _bench-large_alphabets:

Short codes over large alphabets
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

The Hamming weights of random codes with far too many words to list, on one core. (``large_alphabets``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "[12, 6] over GF(256)",3.1 ms,the yardstick,9190,31
   "[20, 9] over Z/101^30",0.29 s,the yardstick,96.9,31
   "[28, 14] over GF(256)",0.51 s,the yardstick,54.9,1.03

.. _bench-hierarchies:

Supports of subcodes and of words
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Generalized Hamming weights, a higher weight distribution and a design, on one core. (``hierarchies``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "hierarchy, random binary [32, 16]",64 ms,the yardstick,438,3.1
   "hierarchy, random binary [40, 20]",1.9 s,the yardstick,14.9,
   "hierarchy, binary QR 32",0.28 s,the yardstick,101,
   "subcodes of dimension 2, binary Golay",37 ms,the yardstick,770,
   "design of weight 10, Golay over Z/4",94 ms,the yardstick,298,

.. _bench-split_weights:

Weights on two halves
~~~~~~~~~~~~~~~~~~~~~

The weights on the two halves of a random code, on one core. (``split_weights``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "Hamming, [60, 29] over GF(2)",0.38 s,a plain enumeration,0.88,0.5
   "Hamming, [3000, 23] over GF(2)",0.51 s,a plain enumeration,0.642,0.5
   "Hamming, [36, 18] over GF(3)",0.15 s,a plain enumeration,2.78,0.5
   "Hamming, [60, 5] over GF(101)",0.67 s,a plain enumeration,0.865,0.5
   "Lee, [30, 14] over Z/4",0.14 s,a plain enumeration,1.85,0.5
   "Lee, [20, 9] over Z/8",68 ms,a plain enumeration,3.06,0.5
   "Lee, [200, 7] over Z/12",0.23 s,a plain enumeration,1.48,0.5
   "Lee, [12, 4] over Z/101",0.25 s,a plain enumeration,0.787,0.5
   "Euclidean, [16, 7] over Z/16",0.57 s,a plain enumeration,0.685,0.5
   "Homogeneous, [20, 3] over Z/3^7",0.3 s,a plain enumeration,1.73,0.5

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
   "distance, random [128, 64] over GF(2) (d = 15)",32 ms,GUAVA,173,10
   "distance, random [70, 35] over GF(3) (d = 13)",30 ms,GUAVA,132,10

.. _bench-lee_distances:

Random codes over Z/4
~~~~~~~~~~~~~~~~~~~~~

The mean time for random codes over Z/4, from the Sage matrix on. (``lee_distances``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "Lee distance, random [24, 12] over Z/4 (median 0.00039 s, slowest 0.00044 s)",0.39 ms,Sage building the matrix,0.224,0.2
   "Lee distance, random [48, 24] over Z/4 (median 0.0015 s, slowest 0.0027 s)",1.5 ms,Sage building the matrix,0.212,0.1
   "Lee distance, random [64, 32] over Z/4 (median 0.014 s, slowest 0.019 s)",13 ms,the yardstick,2180,620
   "Lee distance, random [96, 48] over Z/4 (median 5.2 s, slowest 5.4 s)",3.6 s,the yardstick,7.84,0.52

.. _bench-lifted_distances:

Lifts of QR codes
~~~~~~~~~~~~~~~~~

Distances of extended lifted QR codes. (``lifted_distances``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "Lee distance, QR 24 over Z/8 (d = 14)",6.2 ms,the yardstick,4510,20.7
   "Euclidean distance, QR 24 over Z/8 (d = 16)",4.3 ms,the yardstick,6560,20.7
   "Lee distance, QR 24 over Z/9 (d = 18)",5.5 ms,the yardstick,5110,20.7
   "Euclidean distance, QR 24 over Z/9 (d = 27)",5.2 ms,the yardstick,5400,20.7
   "Lee distance, QR 24 over Z/16 (d = 24)",26 ms,the yardstick,1070,20.7
   "Euclidean distance, QR 24 over Z/16 (d = 32)",0.1 s,the yardstick,272,20.7
   "Lee distance, QR 24 over Z/27 (d = 25)",0.13 s,the yardstick,211,20.7
   "Euclidean distance, QR 24 over Z/27 (d = 27)",29 ms,the yardstick,957,20.7
   "Lee distance, QR 32 over Z/8 (d = 16)",8.6 ms,the yardstick,3250,20.7
   "Euclidean distance, QR 32 over Z/8 (d = 16)",4.4 ms,the yardstick,6330,20.7
   "Hamming distance, QR 104 over Z/4 (d = 20)",18 ms,the yardstick,1580,3.1
   "Lee distance, QR 90 over Z/4 (d = 24)",0.75 s,the yardstick,37.5,1.04
   "Lee distance, QR 98 over Z/4 (d = 28)",27 s,the yardstick,1.06,0.052

.. _bench-cyclic:

Tables of many codes
~~~~~~~~~~~~~~~~~~~~

The type and the Lee distance of cyclic codes over Z/4. (``cyclic``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   all 2187 cyclic codes of length 31,1.3 s,the yardstick,21.9,3.1
   200 random cyclic codes of length 63,0.44 s,the yardstick,63.8,

.. _bench-collisions:

What collisions save on long codes
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Lee distances on one core, against the walk of 'information_sets', or its estimate beyond ten minutes. This is a **long run**, of 10 minutes. (``collisions``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "distance, random [80, 56] over Z/2 (d = 5)",0.86 ms,the walk,0.98,
   "distance, random [102, 62] over Z/2 (d = 9)",9.4 ms,the walk,50.7,30
   "distance, random [115, 63] over Z/2 (d = 12)",71 ms,the walk,1880,500
   "distance, random [150, 77] over Z/2 (d = 17)",1.8 s,the walk,161,100
   "distance, random [175, 47] over Z/2 (d = 38)",3.4 s,the walk,38.3,8
   "distance, random [92, 50] over Z/3 (d = 14)",2.9 s,the estimate of the walk,2720,100
   "distance, random [88, 54] over Z/4 (d = 14)",0.36 s,the estimate of the walk,3690,100
   "distance, random [48, 28] over Z/8 (d = 15)",1.6 s,the estimate of the walk,11400,100
   "distance, random [96, 48] over Z/4 (d = 23)",9.2 s,the walk,2.04,2

.. _bench-sparse:

LDPC and quantum LDPC codes
~~~~~~~~~~~~~~~~~~~~~~~~~~~

Distances of codes with shuffled columns, from their sparse matrices on, on one core. (``sparse``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "toric code [[882, 2, 21]]",22 ms,the yardstick,1290,310
   "toric code [[882, 2, 21]] (it finds the weight 21)",22 ms,Stim's graphlike search,4.58,
   "hyperbolic code [[1710, 344, 8]]",0.1 s,the yardstick,273,103
   "hyperbolic code [[1710, 344, 8]] (it finds the weight 8)",0.1 s,Stim's graphlike search,62.1,
   "bicycle code [[288, 12, 18]]",0.79 s,the yardstick,35.5,10.3
   surface code circuit with 1677 faults,35 ms,the yardstick,808,103
   surface code circuit with 1677 faults (it finds the weight 5),35 ms,Stim's heuristic search,14.5,

.. _bench-hunt:

One light word of a long code
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

A light word of a code whose distance is out of reach, on one core. (``hunt``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "a word of Lee weight 34, QR 128 over Z/4",0.18 s,the walk for QR 72,3.37,

.. _bench-hunts:

One light word of a random code
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

A light word of a random binary [1280, 640] code, in the mean of ten codes, on one core. (``hunts``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "a word below 255, random [1280, 640]",59 ms,the yardstick,476,310
   "a word below 245, random [1280, 640]",1.5 s,the yardstick,18.9,10.3

.. _bench-algebra:

Codes with a structure
~~~~~~~~~~~~~~~~~~~~~~

Distances of codes with a structure, from the matrix or Sage's code on, on one core. (``algebra``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "distance, Sage's BCH [255, 191]",26 ms,the yardstick,1070,31
   "distance, its bare matrix",26 ms,the yardstick,1070,31
   "distance, Sage's Reed-Solomon [48, 20] over GF(53)",0.15 ms,the yardstick,`1.83 \cdot 10^{5}`,310
   "distance, Euclidean, self-dual 32 over Z/10",34 ms,the yardstick,820,10.3

Times of groups, cosets and searches
------------------------------------

.. _bench-groups:

Finding a group or a canonical form
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Groups and canonical forms. A scrambled code is a bare matrix, with its columns moved and negated at random. (``groups``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "canonical form, random [24, 12] over Z/4",1.8 ms,the yardstick,15600,4430
   "group, scrambled QR 24 over Z/4",0.11 s,the yardstick,267,31
   "group, scrambled QR 48 over Z/4",0.29 s,the yardstick,95.7,39
   "group, scrambled QR 24 over Z/2^3",0.16 s,the group of QR 24 over Z/4,0.656,0.25
   "canonical form, scrambled QR 24 over Z/2^3",0.22 s,the group of QR 24 over Z/4,0.477,0.25
   "group, scrambled QR 24 over Z/2^4",0.16 s,the group of QR 24 over Z/4,0.656,0.25
   "canonical form, scrambled QR 24 over Z/2^4",0.22 s,the group of QR 24 over Z/4,0.476,0.25
   "group, scrambled QR 24 over Z/2^100",0.17 s,the group of QR 24 over Z/4,0.618,0.25
   "canonical form, scrambled QR 24 over Z/2^100",0.23 s,the group of QR 24 over Z/4,0.457,0.25
   "group, scrambled QR 8 over Z/2^11",6.8 ms,the group of QR 24 over Z/4,15.6,0.25
   "canonical form, scrambled QR 8 over Z/2^11",6.4 ms,the group of QR 24 over Z/4,16.5,0.25
   "group, scrambled QR 8 over Z/2^20",7 ms,the group of QR 24 over Z/4,15.1,0.25
   "canonical form, scrambled QR 8 over Z/2^20",6.6 ms,the group of QR 24 over Z/4,16,0.25

.. _bench-symmetry:

What a group saves in a count
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Counts that the group of a code speeds up. (``symmetry``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "Lee weights, Golay over Z/8",0.12 s,no symmetry (extrapolated),470,
   "complete enumerator, Golay over Z/8",2.6 s,no symmetry (extrapolated),21.9,
   "Lee weights, Golay over Z/16",21 s,no symmetry (extrapolated),11100,
   "swe, scrambled QR 72 over Z/4 (0.31 s if the group is known)",0.53 s,the yardstick,52.7,7.1

.. _bench-cosets:

Coset tables and decoders
~~~~~~~~~~~~~~~~~~~~~~~~~

Cosets, the linearity of a Gray image, and the time of a decoder for one word. (``cosets``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "all cosets, Golay over Z/4",0.63 s,the yardstick,44.8,31
   "linearity, Preparata of length 4096",55 ms,the yardstick,509,
   "Syndrome, an error of weight 5, Golay over Z/4 (0.57 s to make)",0.18 ms,Sage building a 12 x 24 matrix,0.478,
   "Syndrome, an error of weight 1, Preparata 1024 (0.51 s to make)",0.86 ms,Sage building a 12 x 24 matrix,0.1,
   "Syndrome, an error of weight 2, Preparata 512 (0.28 s to make)",0.47 ms,Sage building a 12 x 24 matrix,0.185,
   "NearestNeighbor, an error of weight 8, QR 48 over Z/4 (0.00014 s to make)",1 ms,Sage building a 12 x 24 matrix,0.083,
   "Lifted, an error of weight 3, Golay over Z/2^100 (0.0034 s to make)",11 ms,Sage building a 12 x 24 matrix,0.00809,
   "Permutation, 3 errors, Golay over Z/4 (0.19 s to find and prove 25 maps)",0.14 ms,Sage building a 12 x 24 matrix,0.618,
   "Permutation, 9 errors, Kerdock 64 (0.74 s to find and prove 31 maps)",0.13 ms,Sage building a 12 x 24 matrix,0.667,
   "2 errors and 3 erasures, Golay over Z/4",0.44 ms,Sage building a 12 x 24 matrix,0.194,
   "2 errors and 3 erasures, Golay over Z/2^100",25 ms,Sage building a 12 x 24 matrix,0.00344,

.. _bench-research:

Searches, classifications and bounds
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Searches among circulant codes over Z/4, classifications and bounds, on one core. (``research``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "1000000 codes of length 32, distance 12 (66133 finds)",8.1 s,a loop over word_lighter_than,62.7,50
   "1000000 codes of length 32, distance 13 (0 finds)",2.8 s,a loop over word_lighter_than,156,50
   "16777216 codes of length 24, distance 12 (0 finds)",20 s,a loop over word_lighter_than,396,
   "30000 self-dual four-negacirculant codes of length 48, distance 16 (869 finds)",2.4 s,self_dual=True,52.5,30
   self-dual cyclic codes of length 14,9.1 ms,filtering the cyclic codes of length 14,11.9,
   self-dual cyclic codes of length 30,0.19 s,filtering the cyclic codes of length 14,0.585,
   self-dual codes of length 15 over Z/4 (290 classes),0.44 s,the yardstick,64.6,0.26
   Type II codes of length 16 over Z/4 (133 classes),2.6 s,the yardstick,11,0.26
   self-dual codes of length 24 over Z/2 (55 classes),4.7 s,the yardstick,6.05,0.26
   self-dual codes of length 20 over Z/3 (24 classes),4.2 s,the yardstick,6.67,0.26
   bound for length 48 and Lee distance 18 over Z/4,0.27 s,the yardstick,105,

Times over other alphabets
--------------------------

.. _bench-images:

Rings with a Gray map
~~~~~~~~~~~~~~~~~~~~~

Codes under the weight of a Gray map, against their images given directly, on one core. (``images``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "distance, [24, 12] over Z4+uZ4",2.4 ms,its image of length 48,0.43,0.2
   "distance, [32, 16] over Z4+uZ4",11 ms,its image of length 64,0.806,0.2
   "weights, [24, 4] over Z4+uZ4",3.5 ms,its image of length 48,0.704,0.2
   "weights, [24, 7] over Z4+uZ4",71 ms,its image of length 48,1,0.2
   "weights, [24, 18] over Z4+uZ4",27 ms,its image of length 48,0.889,0.2
   "distance, [12, 6] over F2[u,v]",1.3 ms,its image of length 48,0.336,0.2
   "distance, [28, 14] over F2[u,v]",17 ms,its image of length 112,0.849,0.2
   "weights, [12, 6] over F2[u,v]",15 ms,its image of length 48,0.903,0.2
   "weights, [16, 7] over F2[u,v]",0.17 s,its image of length 64,0.972,0.2
   "distance, [24, 12] over F3+vF3",1.7 ms,its image of length 48,0.255,0.2
   "distance, [48, 24] over F3+vF3",12 ms,its image of length 96,0.72,0.2
   "weights, [24, 8] over F3+vF3",43 ms,its image of length 48,0.953,0.2
   "distance, [24, 12] over F4+vF4",5.3 ms,its image of length 48,0.297,0.2
   "weights, [24, 6] over F4+vF4",15 ms,its image of length 48,0.786,0.2

.. _bench-lee_maps:

The standard Lee maps
~~~~~~~~~~~~~~~~~~~~~

Gray images under the standard Lee maps, against the same maps given to image(), on one core. (``lee_maps``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "Lee distance, [32, 16] over Z4+uZ4",11 ms,image(),1,0.667
   "Lee weights, [24, 7] over Z4+uZ4",71 ms,image(),1.01,0.667
   "Lee distance, [96, 48] over F2+vF2",20 ms,image(),0.968,0.667
   "Lee weights, [40, 13] over F2+vF2",4.7 ms,image(),0.867,0.667
   "Lee distance, [60, 30] over GF(4)",30 ms,image(),0.988,0.667
   "Lee weights, [40, 13] over GF(4)",0.14 s,image(),1.26,0.667
   "Lee distance, [30, 15] over F4+uF4",33 ms,image(),1.02,0.667
   "Lee weights, [16, 7] over F4+uF4",0.18 s,image(),1.02,0.667
   "Lee distance, [28, 14] over F2[u,v]",19 ms,image(),0.895,0.667
   "Lee weights, [16, 7] over F2[u,v]",0.17 s,image(),1.01,0.667

.. _bench-mixed:

Two moduli in one code
~~~~~~~~~~~~~~~~~~~~~~

Lee weights of Z2Z4 codes, against codes over Z/4 of the same length and the same group, on one core. A code (a, b; c, d) has a binary and b quaternary coordinates, and c generators of order 2 and d of order 4. The largest one is set against itself over Z/4, with its binary coordinates doubled. (``mixed``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "distance, Z2Z4 (8, 16; 4, 8)",0.62 ms,a code over Z/4,0.728,0.5
   "distance, Z2Z4 (24, 24; 12, 12)",1.1 ms,a code over Z/4,0.684,0.5
   "distance, Z2Z4 (16, 32; 8, 16)",1.3 ms,a code over Z/4,0.722,0.5
   "distance, Z2Z4 (8, 48; 4, 24)",3.3 ms,a code over Z/4,0.873,0.5
   "distance, Z2Z4 (40, 24; 20, 12)",1.9 ms,a code over Z/4,0.58,0.5
   "distance, Z2Z4 (32, 40; 16, 20)",3.4 ms,a code over Z/4,0.619,0.5
   "distance, Z2Z4 (40, 56; 20, 28)",25 ms,the same code over Z/4,0.621,0.5
   "weights, Z2Z4 (8, 16; 4, 8)",1.5 ms,a code over Z/4,1.71,0.5
   "weights, Z2Z4 (16, 16; 8, 10)",3.1 ms,a code over Z/4,1.35,0.5
   "weights, Z2Z4 (24, 24; 8, 11)",21 ms,a code over Z/4,1.01,0.5
   "weights, Z2Z4 (16, 48; 6, 12)",0.37 s,a code over Z/4,0.636,0.5
   "weights, Z2Z4 (16, 16; 4, 10)",5.4 ms,a code over Z/4,0.813,0.5
   "weights, Z2Z4 (8, 32; 4, 22)",7.9 ms,a code over Z/4,2.23,0.5

.. _bench-blocks:

Composite moduli and rings without a Gray map
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Requests that no image over a chain ring answers, on one core. (``blocks``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "Lee distance, [36, 18] over Z/6",62 ms,the yardstick,455,
   "Lee weights, [24, 11] over Z/6",0.62 s,the yardstick,45.3,
   "Hamming weights, [24, 11] over Z/6",0.68 s,the yardstick,41.5,
   "swe, [12, 6] over Z4+uZ4",0.31 s,the yardstick,92.1,
   "group, [12, 6] over Z4+uZ4",61 ms,the yardstick,460,
   "size, dual, distance, QR 23 over Z/6^50",8.9 ms,the yardstick,3150,

.. _bench-quantum:

Codes over GF(4) and GF(9) against their images
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Random additive and stabilizer codes, against their images over the scalars given directly, on one core. (``quantum``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "distance, additive (62, 2^62) over GF(4)",0.3 s,its image,0.9,0.5
   "distance, additive (37, 3^37) over GF(9)",0.82 s,its image,0.968,0.5
   "weights, additive (29, 2^28) over GF(4)",1.5 s,its image,0.895,0.5
   "weights, additive (18, 3^17) over GF(9)",0.17 s,its image,1.25,0.5
   "distance, stabilizer [[60, 4]] over GF(2)",0.34 s,its image,0.925,0.5
   "distance, stabilizer [[37, 4]] over GF(3)",0.29 s,its image,0.922,0.5
   "distance, stabilizer [[27, 2]] over GF(4)",0.41 s,its image,1.18,0.5
   "distance, stabilizer [[12, 2]] over GF(9)",1.2 s,its image,0.986,0.5
   "weights, stabilizer [[32, 4]] over GF(2)",0.69 s,its image,0.746,0.5
   "weights, stabilizer [[20, 3]] over GF(3)",0.28 s,its image,0.692,0.5
   "weights, stabilizer [[16, 2]] over GF(4)",0.34 s,its image,0.72,0.5
   "weights, stabilizer [[11, 2]] over GF(9)",0.39 s,its image,0.723,0.5

Growth, choices and overheads
-----------------------------

.. _bench-growth:

The points of the picture
~~~~~~~~~~~~~~~~~~~~~~~~~

Codes of rate one half, on one core. For random codes the time is the median of three. (``growth``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "swe, random over Z/4, length 24",4.1 ms,the yardstick,6930,
   "swe, random over Z/4, length 32",15 ms,the yardstick,1930,
   "swe, random over Z/4, length 40",0.19 s,the yardstick,150,
   "swe, random over Z/4, length 48",3.4 s,the yardstick,8.32,
   "swe, QR over Z/4, length 24",9.4 ms,the yardstick,3010,
   "swe, QR over Z/4, length 32",13 ms,the yardstick,2190,
   "swe, QR over Z/4, length 48",57 ms,the yardstick,496,
   "swe, QR over Z/4, length 72",0.3 s,the yardstick,95.3,
   "swe, QR over Z/4, length 80",0.28 s,the yardstick,100,
   "swe, QR over Z/4, length 104",7.3 s,the yardstick,3.85,
   "group, random over Z/4, length 24",2 ms,the yardstick,14100,
   "group, random over Z/4, length 40",10 ms,the yardstick,2810,
   "group, random over Z/4, length 56",58 ms,the yardstick,489,
   "group, random over Z/4, length 64",28 ms,the yardstick,995,
   "Lee distance, random over Z/4, length 24",0.46 ms,the yardstick,61600,
   "Lee distance, random over Z/4, length 40",1.1 ms,the yardstick,26500,
   "Lee distance, random over Z/4, length 56",1.7 ms,the yardstick,16600,
   "Lee distance, random over Z/4, length 72",46 ms,the yardstick,611,
   "Lee distance, random over Z/4, length 88",2.9 s,the yardstick,9.73,
   "distance, random binary, length 24",0.34 ms,the yardstick,83800,
   "distance, random binary, length 48",0.48 ms,the yardstick,58500,
   "distance, random binary, length 72",0.84 ms,the yardstick,33300,
   "distance, random binary, length 96",5.4 ms,the yardstick,5250,
   "distance, random binary, length 120",23 ms,the yardstick,1230,
   "distance, random binary, length 144",0.25 s,the yardstick,112,

.. _bench-choice:

Whether the faster algorithm is chosen
~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~

Hamming weights by the algorithm that is chosen, against the better one, on both sides of where they cross. (``choice``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   QR 8 over Z/4,1.4 ms,'enumeration',0.992,0.333
   QR 18 over Z/4,2.3 ms,'enumeration',0.966,0.333
   QR 24 over Z/4,11 ms,'disjoint',0.883,0.333
   QR 32 over Z/4,13 ms,'enumeration',0.674,0.333
   QR 18 over Z/8,7.9 ms,'disjoint',0.958,0.333
   QR 48 over Z/2,3.7 ms,'disjoint',0.891,0.333
   QR 12 over Z/9,1.9 ms,'enumeration',0.996,0.333
   QR 24 over Z/3,2.1 ms,'enumeration',0.988,0.333
   QR 12 over Z/25,5.9 ms,'disjoint',0.936,0.333
   "random [48, 24] over Z/2",8.3 ms,'enumeration',0.951,0.333
   "random [30, 15] over Z/3",14 ms,'enumeration',1.05,0.333
   "random [20, 10] over Z/4",2.3 ms,'enumeration',0.999,0.333
   "random [28, 14] over Z/4",6.2 ms,'disjoint',0.94,0.333
   "random [64, 12] over Z/4",17 ms,'enumeration',0.968,0.333
   "random [40, 28] over Z/4",15 ms,'disjoint',0.746,0.333
   "random [18, 9] over Z/8",3.3 ms,'disjoint',0.959,0.333
   "random [40, 9] over Z/8",23 ms,'disjoint',0.992,0.333
   "random [14, 7] over Z/16",3.6 ms,'disjoint',1.02,0.333
   "random [16, 8] over Z/9",2.3 ms,'disjoint',0.96,0.333
   "random [30, 8] over Z/9",15 ms,'disjoint',0.861,0.333
   "random [12, 6] over Z/27",2.4 ms,'disjoint',0.945,0.333
   "random [12, 6] over Z/25",3.2 ms,'disjoint',0.972,0.333
   "random [10, 5] over Z/49",2.4 ms,'disjoint',0.967,0.333
   "length 22, type 8^6 4^4 2^4",6.3 ms,'disjoint',0.939,0.333
   Kerdock 256,6.1 ms,'enumeration',0.831,0.333
   Preparata 64,2.9 ms,'enumeration',0.647,0.333
   Goethals 32,4.2 ms,'enumeration',0.688,0.333

.. _bench-estimates:

How good the estimates are
~~~~~~~~~~~~~~~~~~~~~~~~~~

Estimates of seeded random and structured requests, against their times on one core. Only those that are off by a factor of more than 5 are listed. Times below 10 ms count as 10 ms. (``estimates``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "lee, Preparata 64 over Z/8",0.13 s,its estimate,5.22,
   "swe, Kerdock 128 over Z/8",6.5 ms,its estimate,8.71,
   "homogeneous, Kerdock 128 over Z/8",11 ms,its estimate,6.25,
   "swe, Kerdock 1024",92 ms,its estimate,8.7,
   "swe, [28, 14] linear code over GF(2)[x]/(x^2)",82 ms,its estimate,0.193,
   "homogeneous, [28, 14] linear code over GF(2)[x]/(x^2)",82 ms,its estimate,0.19,
   the worst of 226 requests,6.5 ms,"its estimate, or the reverse",0.115,0.1

.. _bench-cores:

What a second core gains
~~~~~~~~~~~~~~~~~~~~~~~~

Two cores against one, in the median of three rounds of the first case and seven of the second. This is a **long run**, of 2.1 minutes. (``cores``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "two cores, pairs, random [44, 22] over Z/8 (18 s on one core)",9.1 s,one core,1.92,1.8
   "two cores, words, QR 32 over Z/4 (4.4 s on one core)",2.1 s,one core,2.07,1.8

.. _bench-linear_algebra:

Building and reading a code
~~~~~~~~~~~~~~~~~~~~~~~~~~~

Making and reading codes, against what Sage needs to build such a matrix from a list. (``linear_algebra``)

.. csv-table::
   :header-rows: 1

   Case,Time,Baseline,Ratio,Target
   "a [24, 12] code over Z/4, with its type",0.063 ms,Sage building it from a list,1.39,0.333
   "dual, random [1000, 20] over Z/3^10",0.28 s,Sage building it from a list,0.893,0.333
   "read_matrix, a million entries",0.54 s,Sage building it from a list,0.492,
