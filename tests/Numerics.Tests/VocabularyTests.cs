using System.Text;
using Widemean.Numerics.Data;

namespace Widemean.Numerics.Tests;

public class VocabularyTests
{
    [Fact]
    public void Names_that_differ_in_one_letter_or_in_length_are_different_words()
    {
        var names = Enumerable.Range(1, Vocabulary.LongestKey)
            .SelectMany(length => Enumerable.Range(0, length + 1).Select(place => (new string('a', place) + 'b').PadRight(length, 'a')[..length])).ToList();
        var vocabulary = new Vocabulary();

        foreach (var name in names)
        {
            Assert.True(vocabulary.Find(Encoding.UTF8.GetBytes(name)) < 0, name);
            vocabulary.Add(Encoding.UTF8.GetBytes(name), name);
        }

        Assert.Equal(names, names.Select(name => vocabulary.Words[vocabulary.Find(Encoding.UTF8.GetBytes(name))]));
    }
}
