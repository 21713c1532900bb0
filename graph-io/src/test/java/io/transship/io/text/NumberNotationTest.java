package io.transship.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberNotationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "0.13436424411240122 = 0.13436424411240122",
        "12345678901234567890123,5 = 1.23456789012345678901235e22",
        "$12.50 = 12.5",
        "12,50 € = 12.5",
        "-£3 = -3",
        "$-3 = -3",
        "(1200.25) = -1200.25",
        "($1,200.25) = -1200.25",
        "$ (1,200.25) = -1200.25",
        "1200.25- = -1200.25",
        "$ - = 0",
        "１２．５ = 12.5",
        "١٢ = 12",
        "12,34,567 = 1234567",
        "∞ = Infinity"
      })
  void numbersAsAccountsAndOtherScriptsWriteThem(String text, double expected) {
    assertThat(NumberNotation.POINT_LIKELY.parse(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-", "$", "1$2", "-5-", "(-5)", "(1,2)", "5²", "1-2", "$1,234", "(1,234)", "１，２３４"
      })
  void whatIsNoNumberOrIsAmbiguousIsNotGuessed(String text) {
    assertThat(NumberNotation.POINT_LIKELY.parse(text)).isNaN();
  }
}
