package dev.kvssd.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A load that is plainly not what was meant says so, and one that is says nothing. */
class DoubtfulLoadsTest extends LoadingFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "North Fork,1989;Long Tongue,1983;Blue Basin,2003",
        "North Fork,1850,1989;Long Tongue,1870,1983",
        "North Fork,2003-08-14;Long Tongue,1998-09-02",
        "North Fork,14 Aug 2003;Long Tongue,2 Sep 1998",
        "North Fork,8/14/03 9:05;Long Tongue,9/2/98 17:30",
        "RGI60-07.00001,North Fork;RGI60-07.00002,Long Tongue",
        "North Fork,1989",
        "North Fork,00501;Long Tongue,02134",
        "North Fork,2400,2600,2800;Long Tongue,2310,2505,2990",
        "North Fork,NA,1989;Long Tongue,3.5,1983",
        "Ann,ann@example.org;Bob,bob@example.org",
        "North Fork,Norway;Long Tongue,Norway;Blue Basin,Norway",
        "North Fork,Norway;Long Tongue,Nepal;Blue Basin,Côte d'Ivoire"
      })
  void aFirstRowOfDataIsNamed(String rows) {
    String text = rows.replace(';', '\n');
    assertThat(load(text).err()).contains("--header-line 0");
    assertThat(load(text, "--header-line", "1").err()).doesNotContain("--header-line");
  }

  @Test
  void aKeyConfirmsTheHeaderOfATableOfWords() {
    assertThat(load("word,meaning\nfirn,old snow\n", "--key", "word").err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "altitude,1964,1965;2425,-6870,-3820;2475,-5900,-3100",
        "land,2020;Norway,5.4;Nepal,29.1",
        "Gletscher,1990,2000,2010;North Fork,2010,1985,2040;Long Tongue,1950,1990,1970",
        "Gletscher,2400,2500;North Fork,0.5,1.2;Long Tongue,0,0.3",
        "RGIId,area,25,75,125;a,1.5,30,400,120;b,0.2,600,80,0",
        "Gletscher,3000,2950,2900,2850,2700;North Fork,1,2,3,4,5",
        "Gletscher,2400-2500,2500-2600;North Fork,3,4",
        "place,1/22/20,1/23/20;Nepal,0,1;Norway,2,3",
        ",0,1,2;0,5,3,8;1,2,9,4",
        "year,1,2,3;1990,1,2,3;1991,2,3,4",
        "Gletscher,2425,2475;North Fork,-2500,-2400",
        "col1,col2;val1,val2;val3,val4"
      })
  void yearsBandsAndDatesMayNameColumns(String rows) {
    assertThat(load(rows.replace(';', '\n')).err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          version https://git-lfs.github.com/spec/v1;oid sha256:4d7a;size 12 | Git LFS
          /annex/objects/SHA256E-s12--4d7a.csv                               | git-annex
          outs:;- md5: 4d7a;  path: a.csv                                    | DVC
          """)
  void aPointerIsNotTakenForItsData(String lines, String kind) {
    assertThat(refused(lines.replace(";", "\n")).err()).contains(kind);
    assertThat(refused("\uFEFF" + lines.replace(";", "\r\n")).err()).contains(kind);
  }

  @Test
  void aColumnThatChangesItsTypeIsNamed() {
    file("a.csv", "id,region\nA1,11\n");
    file("b.csv", "id,region\nB1,08\nB2,11\n");
    assertThat(kvssd.ok("load", IMAGE, "a.csv", "b.csv", "-n", "both").err())
        .contains("'region' is a number in a.csv but text in b.csv", "--text region");
    assertThat(kvssd.ok("load", IMAGE, "a.csv", "b.csv", "-n", "text", "--text", "region").err())
        .isEmpty();
    assertThat(kvssd.ok("load", IMAGE, "a.csv", "-n", "text").err())
        .contains("a number in a.csv but text in namespace text");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1.25018E+18         | rounded
          1,25018E+18         | rounded
          1.2501812345679e+18 | rounded
          1E+18               | rounded
          1250181234567890000 | rounded
          '#N/A'              | missing
          """)
  void keysThatAProgramSpoiltAreNamed(String key, String cause) {
    assertThat(load("id\ttext\n" + key + "\tice\n" + key + "\thail\n", "--key", "id").err())
        .contains(key, cause, "--no-key");
  }

  @Test
  void anOrdinaryRepeatedKeyIsNot() {
    assertThat(load("id,v\n" + "1250181234567890123,a\n1.5,b\n".repeat(2), "--key", "id").err())
        .isEmpty();
  }
}
